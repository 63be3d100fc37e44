import { Vector3 } from 'three';
import type { CapsuleQueries, SweepHit } from '../queries/capsule.js';

const MAX_DEFLECTIONS = 4;
export const NEGLIGIBLE_METRES = 1e-6;

const rest = new Vector3();
const wall = new Vector3();
const lastWall = new Vector3();

/** Moves `position` along `motion` as far as is free, and returns what stopped it. */
export function advance(
  queries: CapsuleQueries,
  position: Vector3,
  motion: Vector3,
  staticOnly = false,
): SweepHit | undefined {
  if (motion.lengthSq() < NEGLIGIBLE_METRES ** 2) return undefined;
  const hit = queries.sweep(position, motion, staticOnly);
  position.addScaledVector(motion, hit ? hit.t : 1);
  return hit;
}

/**
 * Moves `position` by `motion`, gliding along what it meets. Level motion stays level: every
 * obstacle counts as an upright wall, because climbing is for the ground ray to decide.
 */
export function slide(
  queries: CapsuleQueries,
  position: Vector3,
  motion: Vector3,
  onHit?: (hit: SweepHit) => void,
  staticOnly = false,
): void {
  const level = motion.y === 0;
  rest.copy(motion);
  for (let turn = 0; turn < MAX_DEFLECTIONS; turn++) {
    const hit = advance(queries, position, rest, staticOnly);
    if (!hit) return;
    onHit?.(hit);
    wall.copy(hit.normal);
    if (level) wall.setY(0).normalize();
    rest.multiplyScalar(1 - hit.t).projectOnPlane(wall);
    // In a corner only the crease between the two walls is left.
    if (turn > 0 && rest.dot(lastWall) < 0 && wall.dot(lastWall) < 0.99) {
      rest.projectOnVector(lastWall.cross(wall));
      if (level) return;
    }
    if (rest.dot(motion) <= NEGLIGIBLE_METRES ** 2) return;
    // Normals are not exact. Leaning away a little keeps the next sweep off the same wall.
    rest.addScaledVector(wall, 0.002 * rest.length());
    lastWall.copy(wall);
  }
}
