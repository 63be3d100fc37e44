import { Matrix4, type Mesh, Triangle, type Vector3 } from 'three';
import {
  countCorners,
  overlap,
  placementsOf,
  rangesOf,
  readCorners,
} from '../../ground/geometry/mesh-data.js';
import type { Copy } from '../../ground/geometry/triangles.js';
import { type DrawnPart, drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';

/** One triangle of a part, in the world. It is reused. */
export interface PartFace {
  /** Anticlockwise from the front, in single precision. */
  triangle: Triangle;
  corner: number;
  copy: Copy;
}

/** Of a mesh whose instances have more between them, an even sample of instances is read. */
const MOST_TRIANGLES = 2_000_000;

function round(point: Vector3): void {
  point.set(Math.fround(point.x), Math.fround(point.y), Math.fround(point.z));
}

function mostInstancesOf(mesh: Mesh): number {
  return 'isInstancedMesh' in mesh ? Math.ceil((3 * MOST_TRIANGLES) / countCorners(mesh.geometry)) : Infinity;
}

/** The triangles that a part draws, each instance's in turn. */
export function* facesOf(part: DrawnPart, toWorld: Matrix4): Generator<PartFace> {
  const mesh = drawnMeshOf(part);
  const { geometry } = mesh;
  const ranges = rangesOf(mesh, part.material);
  const triangle = new Triangle();
  const corners = [triangle.a, triangle.b, triangle.c];
  const matrix = new Matrix4();
  for (const placement of placementsOf(mesh, mostInstancesOf(mesh))) {
    matrix.multiplyMatrices(toWorld, placement.matrix);
    const face = {
      triangle,
      corner: 0,
      copy: { instance: placement.instance, mirrored: matrix.determinant() < 0 },
    };
    for (const range of ranges) {
      const { start, count } = overlap(placement, range);
      for (face.corner = start; face.corner + 2 < start + count; face.corner += 3) {
        readCorners(geometry, face.corner, triangle);
        for (const corner of corners) round(corner.applyMatrix4(matrix));
        if (face.copy.mirrored) [triangle.b, triangle.c] = [corners[2], corners[1]];
        yield face;
        [triangle.b, triangle.c] = [corners[1], corners[2]];
      }
    }
  }
}
