import type { Capsule, Collider } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';

/** Where a moving capsule stops. */
export interface Stop {
  /** How much of the motion is free, 0 to 1. */
  t: number;
  /** Points from the obstacle toward the capsule. */
  readonly normal: Vector3;
  /** With the capsule's centre at p, the gap to the obstacle's tangent plane is `normal · p + constant`. */
  constant: number;
}

/** An upright capsule as Rapier measures it best: a line, and a radius that is left out of the query. */
export interface Spine {
  readonly shape: Capsule;
  readonly radius: number;
}

export const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };
/** Rounding in single precision, by which a capsule that already overlaps may seem to sink. */
const ROUNDING_METRES = 1e-4;
const MAX_ROUNDS = 6;

const point = new Vector3();
const normal = new Vector3();

/** The gap between a capsule at `centre` and a collider, if it is under `reach`, or else Infinity. It sets `target`. */
export function measureGap(
  collider: Collider,
  spine: Spine,
  centre: Vec3,
  reach: number,
  target: Vector3,
): number {
  const contact = collider.contactShape(spine.shape, centre, UPRIGHT, spine.radius + reach);
  // A spine that lies in a face has no normal.
  if (!contact || !(target.copy(contact.normal1).lengthSq() > 0.5)) return Infinity;
  return contact.distance - spine.radius;
}

/**
 * Lowers `stop.t` to where a capsule moving from `centre` comes within `skin` of `collider`, and says whether it did.
 * The motion must be shorter than the radius. A capsule that already overlaps may leave or slide, but not sink.
 *
 * It asks Rapier for contacts, which are exact, and backs off along their planes. Rapier's `castShape` is millimetres
 * out on a 10 m triangle, its normal by up to 15 degrees, and from 40 m it sometimes misses.
 */
export function sweepCollider(
  collider: Collider,
  spine: Spine,
  skin: number,
  centre: Vector3,
  motion: Vector3,
  stop: Stop,
): boolean {
  function stopAt(t: number, gap: number, measuredAt: Vector3): void {
    stop.t = t;
    stop.normal.copy(normal);
    stop.constant = gap - normal.dot(measuredAt);
  }

  const gapAtStart = measureGap(collider, spine, centre, 2 * skin, normal);
  const leastGap = Math.min(0, gapAtStart) - ROUNDING_METRES;
  // Of two that stop it at once the nearer counts, and not the corner of a wall's next panel.
  if (stop.t === 0 && gapAtStart >= stop.normal.dot(centre) + stop.constant) return false;
  if (gapAtStart + normal.dot(motion) < leastGap) {
    stopAt(0, gapAtStart, centre);
    return true;
  }
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const gap = measureGap(collider, spine, point.copy(centre).addScaledVector(motion, stop.t), 0, normal);
    if (gap >= leastGap) return round > 0;
    const closing = -normal.dot(motion);
    const planeGapAtStart = gap + stop.t * closing;
    // Past a corner the tangent plane may lie behind the start, and then says nothing.
    const isPlaneAhead = closing > 0 && planeGapAtStart >= leastGap;
    stopAt(isPlaneAhead ? Math.max(0, planeGapAtStart - skin) / closing : stop.t / 2, gap, point);
    if (stop.t === 0) return true;
  }
  stop.t = 0;
  return true;
}
