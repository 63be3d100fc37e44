import { Capsule, type Collider, QueryFilterFlags } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { MEETS } from '../physics/groups.js';
import type { Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import type { WalkerCapsule } from '../physics/walker-capsule.js';
import { createClearance } from './clearance.js';
import { createStaticMemory } from './static-memory.js';
import { measureGap, type Stop, sweepCollider, UPRIGHT } from './sweep-collider.js';

export interface SweepHit extends Pick<Stop, 't' | 'normal'> {
  /** What was hit, if it is a platform or a prop. */
  part?: Part;
}

/** Rapier's queries for an upright capsule, at any place. */
export interface CapsuleQueries {
  /** Other walkers that stop it. */
  blockers: readonly WalkerCapsule[];
  /** Sets its ends, as heights above the positions that the queries take. */
  setSpan(bottom: number, top: number): void;
  /** Where it stops, just short of the first thing that it meets. The next sweep overwrites the hit. */
  sweep(from: Vec3, motion: Vector3, staticOnly?: boolean): SweepHit | undefined;
  overlaps(position: Vec3, moversOnly?: boolean): boolean;
  /** Moves `position` out of whatever the capsule overlaps there. */
  pushOut(position: Vector3): void;
}

/** The gap kept from obstacles, so that a move along a wall does not touch it. */
const SKIN_METRES = 0.005;
/** Thinner, or a short tick would not reach a prop that is being pushed. */
const PROP_SKIN_METRES = 0.0005;
const PUSH_OUT_ROUNDS = 4;
const PUSH_OUT_GAP_METRES = 0.002;
const NO_MARGIN = { side: 0, up: 0, ahead: 0 };

export function createCapsuleQueries(physics: Physics, radius: number): CapsuleQueries {
  const { world, parts } = physics;
  const shape = new Capsule(0, radius);
  const spine = { shape: new Capsule(0, 0), radius };
  const memory = createStaticMemory(world, spine);
  const longWay = createClearance(world, spine);
  const [centre, end, stretch] = [new Vector3(), new Vector3(), new Vector3()];
  const hit: Stop & SweepHit = { t: 0, normal: new Vector3(), constant: 0 };
  const touching: Collider[] = [];
  const span = { middle: 0 };
  let { revision } = physics;

  function place(position: Vec3): Vector3 {
    return centre.set(position.x, position.y + span.middle, position.z);
  }

  function collect(collider: Collider): boolean {
    touching.push(collider);
    return true;
  }

  function findTouching(at: Vector3, flags?: QueryFilterFlags): Collider[] {
    touching.length = 0;
    world.intersectionsWithShape(at, UPRIGHT, shape, collect, flags, MEETS.blocking);
    return touching;
  }

  /** Lowers `hit.t` to the first of the colliders that the capsule would overlap there. */
  function stopAtColliders(motion: Vector3, flags: QueryFilterFlags): boolean {
    let isStopped = false;
    for (const collider of findTouching(end.copy(centre).addScaledVector(motion, hit.t), flags)) {
      const part = parts.get(collider.handle);
      const skin = part?.mover?.dynamic ? PROP_SKIN_METRES : SKIN_METRES;
      if (!sweepCollider(collider, spine, skin, centre, motion, hit)) continue;
      isStopped = true;
      hit.part = part?.mover && part;
    }
    return isStopped;
  }

  function stopAtStatic(motion: Vector3): boolean {
    const isLevel = motion.y === 0;
    const isStopped = isLevel && memory.stopAtWalls(centre, motion, SKIN_METRES, hit);
    if (hit.t === 0 || memory.isClear(centre, motion)) return isStopped;
    if (!stopAtColliders(motion, QueryFilterFlags.ONLY_FIXED)) return isStopped;
    if (isLevel) memory.addWall(end.copy(centre).addScaledVector(motion, hit.t), hit);
    return true;
  }

  function stopAtBlockers(motion: Vector3): boolean {
    let isStopped = false;
    for (const other of queries.blockers) {
      end.subVectors(other.centre, centre).setY(0);
      if (end.length() > 2 * radius + motion.length()) continue;
      world.propagateModifiedBodyPositionsToColliders();
      if (!sweepCollider(other.collider, spine, SKIN_METRES, centre, motion, hit)) continue;
      isStopped = true;
      hit.part = undefined;
    }
    return isStopped;
  }

  /** A move too short to pass through anything. */
  function sweepShort(motion: Vector3, staticOnly: boolean): boolean {
    hit.t = 1;
    hit.part = undefined;
    const metStatic = stopAtStatic(motion);
    if (staticOnly) return metStatic;
    const isMoverNear = physics.moverNear(centre, shape.halfHeight + 2 * radius);
    const metMover = isMoverNear && hit.t > 0 && stopAtColliders(motion, QueryFilterFlags.EXCLUDE_FIXED);
    return (hit.t > 0 && stopAtBlockers(motion)) || metMover || metStatic;
  }

  /** Halves the stretch of a long motion between `t0` and `t1` until each piece is clear or short. */
  function sweepLong(from: Vec3, motion: Vector3, t0: number, t1: number, staticOnly: boolean): boolean {
    place(from).addScaledVector(motion, t0);
    stretch.copy(motion).multiplyScalar(t1 - t0);
    if (stretch.length() <= radius / 2) {
      const isStopped = sweepShort(stretch, staticOnly);
      hit.t = t0 + hit.t * (t1 - t0);
      return isStopped;
    }
    if (longWay.test(centre, stretch, NO_MARGIN, staticOnly ? QueryFilterFlags.ONLY_FIXED : undefined))
      return false;
    const middle = (t0 + t1) / 2;
    return sweepLong(from, motion, t0, middle, staticOnly) || sweepLong(from, motion, middle, t1, staticOnly);
  }

  const queries: CapsuleQueries = {
    blockers: [],
    setSpan(bottom, top) {
      span.middle = (bottom + top) / 2;
      shape.halfHeight = spine.shape.halfHeight = (top - bottom) / 2 - radius;
      memory.forget();
    },
    sweep(from, motion, staticOnly = false) {
      if (revision !== physics.revision) memory.forget();
      revision = physics.revision;
      return sweepLong(from, motion, 0, 1, staticOnly) ? hit : undefined;
    },
    overlaps(position, moversOnly = false) {
      const flags = moversOnly ? QueryFilterFlags.EXCLUDE_FIXED : undefined;
      return world.intersectionWithShape(place(position), UPRIGHT, shape, flags, MEETS.blocking) !== null;
    },
    pushOut(position) {
      for (let round = 0; round < PUSH_OUT_ROUNDS && findTouching(place(position)).length > 0; round++) {
        // Static geometry has the last word, so a platform cannot press anyone through a wall.
        touching.sort((a, b) => Number(!a.parent()) - Number(!b.parent()));
        for (const collider of touching) {
          const gap = measureGap(collider, spine, place(position), 0, stretch);
          if (gap < Infinity)
            position.addScaledVector(stretch, Math.min(radius / 2, PUSH_OUT_GAP_METRES - gap));
        }
      }
    },
  };
  return queries;
}
