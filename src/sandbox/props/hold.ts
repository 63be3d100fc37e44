import { Ball, QueryFilterFlags } from '@dimforge/rapier3d-compat';
import { Quaternion, Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { collidersOf, MEETS, type Mover, type Physics } from '../../library/entries/internal.js';
import { turnBetween } from './hand-motion.js';
import { setPropState } from './prop-state.js';

/** Whoever holds props, in world space. The caller keeps it up to date. */
export interface Holder {
  readonly head: Vector3;
  readonly feet: Vec3;
  readonly velocity: Vector3;
}

/** A hand, in world space. The caller keeps it up to date. */
export interface Grip {
  readonly position: Vector3;
  readonly quaternion: Quaternion;
}

export interface Hold {
  readonly prop: Mover;
  /** Draws the prop toward the hand, before a step. False once it has been stuck out of reach too long. */
  pull(seconds: number): boolean;
  /** Moves it at once, as far from the head toward its place as walls allow. */
  snap(): void;
  /** Lets go, with metres and radians a second on top of the holder's own motion. */
  release(velocity: Vec3, spin: Vec3): void;
}

/** The time in which a prop makes up its distance from the hand. It is at least one tick. */
const FOLLOW_SECONDS = 0.03;
const ARM_NEWTONS = 1200;
const MOST_ACCELERATION = 150;
/** Metres and radians a second. */
const MOST_SPEED = 20;
const MOST_SPIN = 20;
/** A throw gives no more energy than this, so heavy things go less far. */
const THROW_JOULES = 400;
const STUCK_METRES = 1;
const STUCK_SECONDS = 0.7;
/** Narrower than a walker, so that it starts clear of the walls. */
const SNAP_BALL = new Ball(0.2);

const target = new Vector3();
const wanted = new Vector3();
const current = new Vector3();
const facing = new Quaternion();
const rotation = new Quaternion();
const turn = { x: 0, y: 0, z: 0, w: 1 };

/** How far a prop reaches from its centre of mass, which its origin may be far from. */
function sizeOf({ parts }: Physics, { body }: Mover): number {
  const centre = body.localCom();
  let metres = 0;
  for (const { handle } of collidersOf(body)) {
    for (const { positions } of parts.get(handle)?.shape.pieces ?? []) {
      for (let i = 0; i < positions.length; i += 3)
        metres = Math.max(metres, current.fromArray(positions, i).distanceTo(centre));
    }
  }
  return metres;
}

/**
 * Holds `prop` by its velocity alone, so that whatever stops a loose prop stops this one.
 *
 * @param metresAhead how far along the grip's -z to keep it clear; without it, it stays as it was taken
 */
export function createHold(
  physics: Physics,
  holder: Holder,
  grip: Grip,
  prop: Mover,
  metresAhead?: number,
): Hold {
  const { body } = prop;
  const toGrip = grip.quaternion.clone().invert();
  const offset = new Vector3(0, 0, -(metresAhead ?? 0) - sizeOf(physics, prop));
  if (metresAhead === undefined) offset.copy(body.worldCom()).sub(grip.position).applyQuaternion(toGrip);
  const attitude = new Quaternion().copy(body.rotation()).premultiply(toGrip);
  const acceleration = Math.min(MOST_ACCELERATION, ARM_NEWTONS / body.mass());
  const stuck = { seconds: 0 };
  setPropState(physics, prop, 'held');

  function aim(): void {
    target.copy(offset).applyQuaternion(grip.quaternion).add(grip.position);
    facing.multiplyQuaternions(grip.quaternion, attitude);
  }

  return {
    prop,
    pull(seconds) {
      aim();
      const follow = Math.max(FOLLOW_SECONDS, seconds);
      const gap = wanted.subVectors(target, body.worldCom(current)).length();
      // No faster than the arm can stop it again.
      wanted
        .setLength(Math.min(gap / follow, Math.sqrt(acceleration * gap), MOST_SPEED))
        .add(holder.velocity);
      body.linvel(current);
      wanted.sub(current).clampLength(0, acceleration * seconds);
      body.setLinvel(wanted.add(current), true);
      turnBetween(rotation.copy(body.rotation(turn)), facing, wanted).divideScalar(2 * follow);
      body.angvel(current);
      wanted.clampLength(0, MOST_SPIN).sub(current);
      body.setAngvel(wanted.clampLength(0, (acceleration * seconds) / prop.radius).add(current), true);
      stuck.seconds = gap > STUCK_METRES ? stuck.seconds + seconds : 0;
      return stuck.seconds < STUCK_SECONDS;
    },
    snap() {
      aim();
      const { head } = holder;
      wanted.subVectors(target, head);
      const walls = QueryFilterFlags.EXCLUDE_DYNAMIC;
      const wall = physics.world.castShape(
        head,
        facing,
        wanted,
        SNAP_BALL,
        0,
        1,
        false,
        walls,
        MEETS.blocking,
      );
      if (wall) target.copy(head).addScaledVector(wanted, wall.time_of_impact);
      body.setRotation(facing, true);
      body.setTranslation(target.sub(current.copy(body.localCom()).applyQuaternion(facing)), true);
      body.setLinvel(holder.velocity, true);
    },
    release(velocity, spin) {
      setPropState(physics, prop, 'thrown');
      const fastest = Math.min(MOST_SPEED, Math.sqrt((2 * THROW_JOULES) / body.mass()));
      body.setLinvel(wanted.copy(velocity).clampLength(0, fastest).add(holder.velocity), true);
      body.setAngvel(wanted.copy(spin).clampLength(0, MOST_SPIN), true);
    },
  };
}
