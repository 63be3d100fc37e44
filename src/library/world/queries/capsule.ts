import {
  Capsule,
  type Collider,
  type ColliderShapeCastHit,
  QueryFilterFlags,
} from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { SKIP_HELD } from '../physics/held.js';
import type { Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import { createNearby } from './nearby.js';
import { staticTreeOf } from './static-tree.js';

export interface SweepHit {
  /** How much of the motion was free, 0 to 1. */
  t: number;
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
  overlaps(position: Vec3, moversOnly?: boolean): boolean;
  /** Moves `position` out of whatever the capsule overlaps there. */
  pushOut(position: Vector3): void;
}

const PUSH_OUT_ROUNDS = 4;
const PUSH_OUT_GAP_METRES = 0.002;
const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };

export function createCapsuleProbe(physics: Physics, radius: number): CapsuleProbe {
  const { world } = physics;
  const shape = new Capsule(0, radius);
  const nearby = createNearby(shape);
  const centre = new Vector3();
  const hit: SweepHit = { t: 0, normal: new Vector3() };
  const touching: Collider[] = [];
  let found: ColliderShapeCastHit | undefined;
  let lift = 0;

  function place(position: Vec3): void {
    centre.set(position.x, position.y + lift, position.z);
  }

  /** Rapier's sweep, for a platform or prop that comes before `hit.share`. */
  function castMovers(motion: Vector3): boolean {
    const first = world.broadPhase.castShape(
      world.narrowPhase,
      world.bodies,
      world.colliders,
      centre,
      UPRIGHT,
      motion,
      shape,
      0,
      hit.t,
      false,
      QueryFilterFlags.EXCLUDE_FIXED,
      SKIP_HELD,
      undefined,
      undefined,
      undefined,
      found,
    );
    if (!first) return false;
    found = first;
    hit.t = first.time_of_impact;
    hit.normal.copy(first.normal1);
    hit.part = physics.parts.get(first.collider.handle);
    return true;
  }

  function collect(collider: Collider): boolean {
    touching.push(collider);
    return true;
  }

  return {
    setSpan(bottom, top) {
      lift = (bottom + top) / 2;
      shape.halfHeight = (top - bottom) / 2 - radius;
      nearby.forget();
    },
    sweep(from, motion, staticOnly = false) {
      place(from);
      hit.t = 1;
      hit.part = undefined;
      const tree = staticTreeOf(physics);
      const met = tree && nearby.sweep(tree, centre, motion, hit);
      const movers =
        !staticOnly &&
        physics.movers.length > 0 &&
        physics.moverNear(centre, shape.halfHeight + radius + motion.length());
      return (movers && castMovers(motion)) || met ? hit : undefined;
    },
    overlaps(position, moversOnly = false) {
      place(position);
      const flags = moversOnly ? QueryFilterFlags.EXCLUDE_FIXED : undefined;
      return world.intersectionWithShape(centre, UPRIGHT, shape, flags, SKIP_HELD) !== null;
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
