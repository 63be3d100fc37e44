import { ColliderDesc } from '@dimforge/rapier3d-compat';
import { Box3, Vector3 } from 'three';

const TOLERANCE_METRES = 1e-3;
/** With fewer corners round its rim a prism does not pass for round. */
const FEWEST_SIDES = 8;

/**
 * The convex shape of a prop's part. An upright drum becomes a true cylinder: Rapier rests a hull on
 * four corners of its base, and over a seam of the floor those can be too few to keep it standing.
 */
export function propShape(positions: Float32Array): ColliderDesc | null {
  const bounds = new Box3().setFromArray(positions);
  const centre = bounds.getCenter(new Vector3());
  const halfHeight = bounds.max.y - centre.y;
  const radius = Math.max(bounds.max.x - centre.x, bounds.max.z - centre.z);
  const near = (a: number, b: number): boolean => Math.abs(a - b) < TOLERANCE_METRES;
  const rim = new Set<string>();
  for (let i = 0; i < positions.length; i += 3) {
    const [x, y, z] = [positions[i] - centre.x, positions[i + 1] - centre.y, positions[i + 2] - centre.z];
    const out = Math.hypot(x, z);
    const onRim = near(out, radius);
    if (!near(Math.abs(y), halfHeight) || !(onRim || near(out, 0))) return ColliderDesc.convexHull(positions);
    if (onRim && y < 0) rim.add([x, z].map((metres) => Math.round(metres / TOLERANCE_METRES)).join());
  }
  if (rim.size < FEWEST_SIDES) return ColliderDesc.convexHull(positions);
  return ColliderDesc.cylinder(halfHeight, radius).setTranslation(centre.x, centre.y, centre.z);
}
