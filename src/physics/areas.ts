import { Box3, Matrix4, Ray, Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Triangles } from './bake.js';
import type { Part } from './part.js';

/** Volumes that do not block. They stay out of Rapier, so no query has to skip them. */
export interface Areas {
  /** `triangles` are in world space. An area that `follows` keeps up with its object. */
  add(part: Part, triangles: Triangles, follows: boolean): void;
  /** The first answer that `ask` gives for the areas that hold `point`, from the smallest up. */
  find<Answer>(point: Vec3, ask: (part: Part) => Answer | undefined): Answer | undefined;
}

interface Area extends Triangles {
  part: Part;
  bounds: Box3;
  volume: number;
  /** Where a following area's object stood when its triangles were read. */
  rest?: Matrix4;
}

/** Feet this near above or below count as inside, so a flat rug or puddle holds the floor it lies on. */
const MARGIN_METRES = 0.05;

const local = new Vector3();
const inverse = new Matrix4();
const plumb = new Ray(new Vector3(), new Vector3(0, -1, 0));
const [a, b, c, crossing] = Array.from({ length: 4 }, () => new Vector3());

export function createAreas(): Areas {
  const areas: Area[] = [];
  return {
    add(part, triangles, follows) {
      const bounds = new Box3();
      for (const vertex of triangles.indices)
        bounds.expandByPoint(a.fromArray(triangles.positions, 3 * vertex));
      bounds.expandByVector(a.set(0, MARGIN_METRES, 0)).getSize(a);
      const volume = a.x * a.y * a.z;
      const rest = follows ? part.object.matrixWorld.clone() : undefined;
      const place = areas.findLastIndex((other) => other.volume <= volume) + 1;
      areas.splice(place, 0, { ...triangles, part, bounds, volume, rest });
    },
    find(point, ask) {
      for (const area of areas) {
        const answer = holds(area, point) ? ask(area.part) : undefined;
        if (answer !== undefined) return answer;
      }
      return undefined;
    },
  };
}

/** Inside means some of the mesh is above and some below, which suits concave and open meshes alike. */
function holds({ part, rest, bounds, positions, indices }: Area, point: Vec3): boolean {
  local.copy(point);
  if (rest) {
    part.object.updateWorldMatrix(true, false);
    local.applyMatrix4(inverse.copy(part.object.matrixWorld).invert()).applyMatrix4(rest);
  }
  if (!bounds.containsPoint(local)) return false;
  plumb.origin.set(local.x, bounds.max.y, local.z);
  let above = false;
  let below = false;
  for (let corner = 0; corner < indices.length && !(above && below); corner += 3) {
    a.fromArray(positions, 3 * indices[corner]);
    b.fromArray(positions, 3 * indices[corner + 1]);
    c.fromArray(positions, 3 * indices[corner + 2]);
    if (!plumb.intersectTriangle(a, b, c, false, crossing)) continue;
    above ||= crossing.y >= local.y - MARGIN_METRES;
    below ||= crossing.y <= local.y + MARGIN_METRES;
  }
  return above && below;
}
