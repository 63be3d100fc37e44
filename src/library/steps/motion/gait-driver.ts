import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { playedSecondsOf } from '../../core/stall.js';
import type { FindGround } from '../../ground/find-ground.js';
import type { Carrier } from '../../ground/ground-ray.js';
import type { FootContact, Gait } from './gait.js';
import { createGroundedDetector } from './grounded-detector.js';

/** What an app may know of its character, beyond where it is. */
export interface CharacterState {
  /** Default: whether the ground is within a step, which hears a jump late and a low hop not at all. */
  grounded?: boolean;
  /** Makes the steps `sneak`. Default false. */
  crouching?: boolean;
}

export interface DriverState extends CharacterState {
  /** Relative to the ground. It replaces the travel that the positions show. */
  velocity?: Vec3;
}

/** Turns positions that arrive at any rate into the even ticks that a gait needs. */
export interface GaitDriver {
  /** The last that was set. */
  readonly position: Vec3;
  readonly grounded: boolean;
  /** The ground last stood on, if it can move. */
  readonly platform: Carrier | undefined;
  /** Discounts a move that is not the gait's to time, such as one made with real legs. */
  shift(offset: Vec3): void;
  setPosition(position: Vec3, character: DriverState | undefined): void;
  /** Starts again at `position`, without a sound. */
  teleport(position: Vec3): void;
  /** Lets one tick of the world pass, in which platforms have moved. */
  advance(seconds: number): void;
  /** Runs the gait up to the latest position. */
  flush(): void;
}

export interface ContactListener {
  onContact(contact: FootContact, secondsAgo: number): void;
  /** The feet are somewhere new, and did not walk there. */
  onTeleport(): void;
}

/** A position that repeats for less than this is an app ticking slower than it draws, and not a stop. */
export const REPEAT_SECONDS = 0.11;
/** With no position for this long, the character is standing. */
const TIMEOUT_SECONDS = 0.6;
/** A move longer than `metres`, plus what these speeds cover, is a teleport. */
export const TELEPORT = { metres: 0.5, metresPerSecond: 15, fallMetresPerSecond: 60 };
/** A velocity that is given may be up to this many seconds ahead of the positions, which then catch up at once. */
const LAG_SECONDS = 0.6;
const GAIT_TICK_SECONDS = 1 / 50;

const [move, travel] = [new Vector3(), new Vector3()];

export function createGaitDriver(gait: Gait, findGround: FindGround, listener: ContactListener): GaitDriver {
  const groundedDetector = createGroundedDetector(findGround);
  const pose = { position: new Vector3(), grounded: false, crouching: false, isUnsure: false };
  const latest = new Vector3();
  /** Where the feet would be had they only been carried. */
  const carried = new Vector3();
  let appGrounded: boolean | undefined;
  let velocity: Vec3 | undefined;
  let placed = false;
  let hasNewPosition = false;
  let changed = false;
  let moving = false;
  /** Teleported before the world's step, in which the platform underfoot has yet to arrive. */
  let awaitsPlatform = false;
  let pendingSeconds = 0;
  let secondsSincePosition = 0;

  function restart(): void {
    carried.copy(pose.position.copy(latest));
    groundedDetector.reset();
    pose.grounded = groundedDetector.update(latest, 0, 0, appGrounded);
    gait.reset(pose);
    pendingSeconds = secondsSincePosition = 0;
    placed = true;
    hasNewPosition = changed = moving = false;
    listener.onTeleport();
  }

  function restartBeforeStep(): void {
    restart();
    awaitsPlatform = true;
  }

  function isTeleport(seconds: number): boolean {
    const lag = velocity ? LAG_SECONDS * Math.hypot(velocity.x, velocity.y, velocity.z) : 0;
    const reach = TELEPORT.metres + TELEPORT.metresPerSecond * seconds + lag;
    const drop = TELEPORT.metres + TELEPORT.fallMetresPerSecond * seconds;
    return move.x ** 2 + move.z ** 2 > reach ** 2 || move.y > reach || -move.y > drop;
  }

  /** Controllers press a grounded body down, and some keep only the level part of a velocity. */
  function climbOf(seconds: number): number {
    const seen = (latest.y - carried.y) / seconds;
    if (!velocity) return seen;
    const isStill = velocity.x === 0 && velocity.y === 0 && velocity.z === 0;
    if (isStill && appGrounded !== false) return 0;
    return pose.grounded && velocity.y < 0 ? seen : velocity.y || seen;
  }

  function replay(): void {
    const seconds = playedSecondsOf(pendingSeconds);
    const wasGrounded = pose.grounded;
    if (seconds < pendingSeconds) carried.lerp(latest, 1 - seconds / pendingSeconds);
    pendingSeconds = 0;
    moving = changed;
    changed = false;
    gait.shift(move.subVectors(carried, pose.position));
    pose.position.copy(carried);
    const climb = climbOf(seconds);
    pose.grounded = groundedDetector.update(latest, climb, seconds, appGrounded);
    pose.isUnsure = appGrounded === false;
    if (groundedDetector.isTakingOff) gait.reset(pose);
    carried.copy(latest);
    // A landing sounds where the fall ends, and not on the way there.
    const ticks = pose.grounded && !wasGrounded ? 1 : Math.ceil(seconds / GAIT_TICK_SECONDS);
    for (let remaining = ticks; remaining > 0; remaining--) {
      move.copy(pose.position);
      pose.position.lerp(carried, 1 / remaining);
      if (velocity) {
        travel
          .copy(velocity)
          .setY(climb)
          .multiplyScalar(seconds / ticks);
        gait.shift(move.subVectors(pose.position, move).sub(travel));
      }
      const contact = gait.update(pose, seconds / ticks);
      if (contact) listener.onContact(contact, ((remaining - 1) * seconds) / ticks);
    }
  }

  return {
    position: latest,
    get grounded() {
      return pose.grounded;
    },
    get platform() {
      return groundedDetector.platform;
    },
    shift(offset) {
      latest.add(offset);
      carried.add(offset);
    },
    setPosition(position, character) {
      changed ||= !latest.equals(position) || appGrounded !== character?.grounded;
      latest.copy(position);
      appGrounded = character?.grounded;
      velocity = character?.velocity;
      pose.crouching = Boolean(character?.crouching);
      hasNewPosition = true;
      if (!placed) restartBeforeStep();
    },
    teleport(position) {
      latest.copy(position);
      appGrounded = undefined;
      restartBeforeStep();
    },
    advance(seconds) {
      pendingSeconds += seconds;
      secondsSincePosition += seconds;
      if (groundedDetector.platform?.moved) carried.applyMatrix4(groundedDetector.platform.motion);
    },
    flush() {
      if (!placed || pendingSeconds === 0) return;
      const settles = awaitsPlatform && !changed;
      awaitsPlatform = false;
      if (settles) {
        restart();
        return;
      }
      if (!hasNewPosition) {
        if (pendingSeconds < TIMEOUT_SECONDS) return;
        latest.copy(carried);
        replay();
        return;
      }
      const frameSeconds = Math.min(secondsSincePosition, pendingSeconds);
      hasNewPosition = false;
      secondsSincePosition = 0;
      move.subVectors(latest, carried);
      if (isTeleport(frameSeconds)) restart();
      else if (changed || velocity || !moving || pendingSeconds > REPEAT_SECONDS) replay();
    },
  };
}
