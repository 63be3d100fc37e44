import {
  Capsule,
  type Collider,
  type ColliderShapeCastHit,
  QueryFilterFlags,
} from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { SKIP_HELD } from '../held.js';
import type { Part } from '../part.js';
import type { Physics } from '../physics.js';
import { createClearance } from './clearance.js';
import { createNearby } from './nearby.js';

export interface SweepHit {
  /** How much of the motion was free, 0 to 1. */
  share: number;
  /** Points from the obstacle toward the capsule. */
  normal: Vector3;
  /** What was hit, if it is a platform or a prop. */
  part?: Part;
}

/** An upright capsule that exists only in queries, so moving it never needs a Rapier step. */
export interface CapsuleProbe {
  /** Sets its ends, as heights above the positions that the queries take. */
  setSpan(bottom: number, top: number): void;
  /** What it first meets moving by `motion`. The next sweep overwrites the hit. */
  sweep(from: Vec3, motion: Vector3, staticOnly?: boolean): SweepHit | undefined;
  overlaps(position: Vec3): boolean;
  /** Moves `position` out of whatever the capsule overlaps there. */
  pushOut(position: Vector3): void;
}

/** One test with a capsule this much fatter spares every sweep until we have moved that far. */
const CLEARANCE_METRES = 0.15;
/** Sweeps to wait before trying again where the fat capsule did not fit among dense triangles. */
const CLEARANCE_RETRY = 12;
const PUSH_OUT_ROUNDS = 4;
const PUSH_OUT_GAP_METRES = 0.002;
const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };
const STATIC_ONLY = QueryFilterFlags.ONLY_FIXED;

export function createCapsuleProbe(physics: Physics, radius: number): CapsuleProbe {
  const { world } = physics;
  const shape = new Capsule(0, radius);
  const clearance = createClearance(physics, radius + CLEARANCE_METRES);
  const nearby = createNearby(physics, shape);
  const centre = new Vector3();
  const end = new Vector3();
  const clearAt = new Vector3(Infinity, 0, 0);
  const hit: SweepHit = { share: 0, normal: new Vector3() };
  const touching: Collider[] = [];
  let found: ColliderShapeCastHit | undefined;
  let lift = 0;
  let retryIn = 0;

  function place(position: Vec3): void {
    centre.set(position.x, position.y + lift, position.z);
  }

  function isCleared(point: Vector3): boolean {
    return point.distanceToSquared(clearAt) < CLEARANCE_METRES ** 2;
  }

  /** Whether the way from `centre` to `end` is certainly free of static geometry. */
  function isOpen(): boolean {
    if (isCleared(centre) && isCleared(end)) return true;
    if (centre.distanceToSquared(end) > (CLEARANCE_METRES / 2) ** 2 || retryIn-- > 0) return false;
    const blocked = clearance.isBlocked(end);
    if (blocked) retryIn = CLEARANCE_RETRY;
    else clearAt.copy(end);
    return !blocked;
  }

  /** Rapier's sweep, for whatever comes before `hit.share`. */
  function cast(motion: Vector3, flags: QueryFilterFlags): boolean {
    const first = world.broadPhase.castShape(
      world.narrowPhase,
      world.bodies,
      world.colliders,
      centre,
      UPRIGHT,
      motion,
      shape,
      0,
      hit.share,
      false,
      flags,
      SKIP_HELD,
      undefined,
      undefined,
      undefined,
      found,
    );
    if (!first) return false;
    found = first;
    hit.share = first.time_of_impact;
    hit.normal.copy(first.normal1);
    hit.part = physics.parts.get(first.collider.handle);
    return true;
  }

  /** Takes the cheapest way that can answer. */
  function sweepStatic(motion: Vector3): boolean {
    if (nearby.covers(centre, end)) return nearby.sweep(centre, motion, hit);
    if (isOpen()) return false;
    if (!nearby.cover(centre, end)) return cast(motion, STATIC_ONLY);
    retryIn = 0;
    return nearby.sweep(centre, motion, hit);
  }

  function collect(collider: Collider): boolean {
    touching.push(collider);
    return true;
  }

  return {
    setSpan(bottom, top) {
      lift = (bottom + top) / 2;
      shape.halfHeight = (top - bottom) / 2 - radius;
      clearance.setHalfHeight(shape.halfHeight);
      clearAt.x = Infinity;
      nearby.forget();
    },
    sweep(from, motion, staticOnly = false) {
      place(from);
      end.addVectors(centre, motion);
      hit.share = 1;
      hit.part = undefined;
      const met = sweepStatic(motion);
      const movers =
        !staticOnly &&
        physics.movers.length > 0 &&
        physics.moverNear(centre, shape.halfHeight + radius + motion.length());
      return (movers && cast(motion, QueryFilterFlags.EXCLUDE_FIXED)) || met ? hit : undefined;
    },
    overlaps(position) {
      place(position);
      return world.intersectionWithShape(centre, UPRIGHT, shape, undefined, SKIP_HELD) !== null;
    },
    pushOut(position) {
      for (let round = 0; round < PUSH_OUT_ROUNDS; round++) {
        place(position);
        touching.length = 0;
        world.intersectionsWithShape(centre, UPRIGHT, shape, collect, undefined, SKIP_HELD);
        if (touching.length === 0) return;
        // Static geometry has the last word, so a platform cannot press anyone through a wall.
        touching.sort((a, b) => Number(!a.parent()) - Number(!b.parent()));
        for (const collider of touching) {
          const contact = collider.contactShape(shape, centre, UPRIGHT, 0);
          if (!contact || !Number.isFinite(contact.normal1.x + contact.distance)) continue;
          position.addScaledVector(
            contact.normal1,
            Math.min(radius / 2, PUSH_OUT_GAP_METRES - contact.distance),
          );
          place(position);
        }
      }
    },
  };
}
