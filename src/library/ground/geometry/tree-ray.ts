import { Vector3 } from 'three';
import { type Branch, split } from './box-tree.js';
import type { Triangles } from './triangles.js';

/** An upright ray, and the highest triangle that it has met. */
export class Drop {
  x = 0;
  z = 0;
  top = 0;
  /** Rises to the height of each hit. */
  bottom = 0;
  piece: Triangles | undefined = undefined;
  /** Faces up, and is not yet of unit length. */
  readonly normal = new Vector3();
}

/** Of a triangle's size. Meshes that meet at an edge round it differently, and a ray must not slip between. */
const EDGE_SHARE = 1e-7;

/** Lets `drop` fall through the triangles under `branch`, whichever way they face. */
export function dropThrough(branch: Branch, drop: Drop): void {
  const { x, z } = drop;
  if (x < branch.minX || x > branch.maxX || z < branch.minZ || z > branch.maxZ) return;
  if (branch.minY > drop.top || branch.maxY < drop.bottom) return;
  if (split(branch)) {
    dropThrough(branch.left as Branch, drop);
    dropThrough(branch.right as Branch, drop);
    return;
  }
  const piece = branch.items.piece as Triangles;
  const { positions: p, indices } = piece;
  const corner = 3 * branch.order[branch.start];
  const a = 3 * indices[corner];
  const b = 3 * indices[corner + 1];
  const c = 3 * indices[corner + 2];
  const ux = p[b] - p[a];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vz = p[c + 2] - p[a + 2];
  const area = uz * vx - ux * vz;
  const u = ((z - p[a + 2]) * vx - (x - p[a]) * vz) / area;
  const v = (uz * (x - p[a]) - ux * (z - p[a + 2])) / area;
  if (!(u >= -EDGE_SHARE && v >= -EDGE_SHARE && u + v <= 1 + EDGE_SHARE)) return;
  const uy = p[b + 1] - p[a + 1];
  const vy = p[c + 1] - p[a + 1];
  const y = p[a + 1] + u * uy + v * vy;
  if (y > drop.top || y < drop.bottom || (y === drop.bottom && drop.piece)) return;
  drop.bottom = y;
  drop.piece = piece;
  drop.normal.set(uy * vz - uz * vy, area, ux * vy - uy * vx);
  if (area < 0) drop.normal.negate();
}
