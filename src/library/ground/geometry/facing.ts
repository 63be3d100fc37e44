import { Box3, type Mesh, Triangle, Vector3 } from 'three';
import { countCorners } from './mesh-data.js';
import { worldPoseOf } from './pose.js';

/** How a mesh lies in the world, as posed. Areas are in square metres. */
export interface Facing {
  bounds: Box3;
  area: number;
  /** Of the level faces that look up, and down. */
  up: number;
  down: number;
}

/** The cosine of the steepest face that counts as level. */
const LEVEL = 0.8;

/**
 * Visits a mesh's triangles, as posed in the world, or an even sample of at most `samples`. The triangle is reused, and
 * `weight` is how many it stands for.
 */
export function sampleTriangles(
  mesh: Mesh,
  samples: number,
  visit: (triangle: Triangle, weight: number) => void,
): void {
  const pose = worldPoseOf(mesh);
  const { index } = mesh.geometry;
  const count = Math.floor(countCorners(mesh.geometry) / 3);
  const stride = Math.max(1, count / samples);
  const triangle = new Triangle();
  const corners = [triangle.a, triangle.b, triangle.c];
  for (let at = 0; at < count; at += stride) {
    for (let k = 0; k < 3; k++) {
      const place = 3 * Math.floor(at) + k;
      pose(index ? index.getX(place) : place, corners[k]);
    }
    visit(triangle, stride);
  }
}

export function measureFacing(mesh: Mesh, samples: number): Facing {
  const normal = new Vector3();
  const facing: Facing = { bounds: new Box3(), area: 0, up: 0, down: 0 };
  sampleTriangles(mesh, samples, (triangle, weight) => {
    facing.bounds.expandByPoint(triangle.a).expandByPoint(triangle.b).expandByPoint(triangle.c);
    const area = weight * triangle.getArea();
    const { y } = triangle.getNormal(normal);
    facing.area += area;
    if (Math.abs(y) > LEVEL) facing[y > 0 ? 'up' : 'down'] += area;
  });
  return facing;
}
