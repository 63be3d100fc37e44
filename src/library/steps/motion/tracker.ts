import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { FindGround } from '../../ground/find-ground.js';
import { createContact } from './contact.js';
import type { FootContact, Gait } from './gait.js';

/** What an app may know of its character, beyond where it is. */
export interface CharacterState {
  /** Default: whether the ground is within a step, which hears a jump late and a low hop not at all. */
  grounded?: boolean;
  /** Makes the steps `sneak`. Default false. */
  crouching?: boolean;
}

/** Turns positions that arrive at any rate into the even ticks that a gait needs. */
export interface Tracker {
  /** The latest that was fed. */
  readonly position: Vec3;
  readonly grounded: boolean;
  /** Whether the ground underfoot has just moved. */
  readonly riding: boolean;
  /** Discounts a move that is not the gait's to time, such as one made with real legs. */
  shift(offset: Vec3): void;
  feed(position: Vec3, state: CharacterState | undefined): void;
  /** Starts again at `position`, without a sound. */
  place(position: Vec3): void;
  /** Counts one tick of the world, in which platforms have moved. */
  ride(seconds: number): void;
  /** Walks the gait up to the latest position. */
  catchUp(): void;
}

export interface ContactListener {
  onContact(contact: FootContact, secondsAgo: number): void;
  /** The feet are somewhere new, and did not walk there. */
  onTeleport(): void;
}

/** A position that repeats for less than this is an app ticking slower than it draws, and not a stop. */
const REPEAT_SECONDS = 0.11;
/** With no position for this long, the character is standing. */
const SILENCE_SECONDS = 0.6;
/** A move longer than `metres`, plus what these speeds cover, is a teleport. */
const LEAP = { metres: 0.5, metresPerSecond: 15, fallMetresPerSecond: 60 };
const GAIT_TICK_SECONDS = 1 / 50;

const move = new Vector3();

export function createTracker(gait: Gait, findGround: FindGround, listener: ContactListener): Tracker {
  const contact = createContact(findGround);
  const pose = { position: new Vector3(), grounded: false, crouching: false };
  const latest = new Vector3();
  /** Where the feet would be had they only been carried. */
  const carried = new Vector3();
  let told: boolean | undefined;
  let placed = false;
  let fed = false;
  let changed = false;
  let moving = false;
  /** Placed before the world's step, in which the platform underfoot has yet to arrive. */
  let early = false;
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { owedSeconds: 0, unfedSeconds: 0 };

  function restart(): void {
    carried.copy(pose.position.copy(latest));
    contact.reset();
    pose.grounded = contact.read(latest, 0, told);
    gait.reset(pose);
    now.owedSeconds = now.unfedSeconds = 0;
    placed = true;
    fed = changed = moving = false;
    listener.onTeleport();
  }

  function placeEarly(): void {
    restart();
    early = true;
  }

  function isLeap(seconds: number): boolean {
    const reach = LEAP.metres + LEAP.metresPerSecond * seconds;
    const drop = LEAP.metres + LEAP.fallMetresPerSecond * seconds;
    return move.x ** 2 + move.z ** 2 > reach ** 2 || move.y > reach || -move.y > drop;
  }

  function replay(): void {
    const seconds = now.owedSeconds;
    const wasGrounded = pose.grounded;
    now.owedSeconds = 0;
    moving = changed;
    changed = false;
    gait.shift(move.subVectors(carried, pose.position));
    pose.position.copy(carried);
    pose.grounded = contact.read(latest, (latest.y - carried.y) / seconds, told);
    carried.copy(latest);
    // A landing sounds where the fall ends, and not on the way there.
    const ticks = pose.grounded && !wasGrounded ? 1 : Math.ceil(seconds / GAIT_TICK_SECONDS);
    for (let left = ticks; left > 0; left--) {
      pose.position.lerp(carried, 1 / left);
      const footContact = gait.update(pose, seconds / ticks);
      if (footContact) listener.onContact(footContact, ((left - 1) * seconds) / ticks);
    }
  }

  return {
    position: latest,
    get grounded() {
      return pose.grounded;
    },
    get riding() {
      return Boolean(contact.platform?.moved);
    },
    shift(offset) {
      latest.add(offset);
      carried.add(offset);
    },
    feed(position, state) {
      changed ||= !latest.equals(position) || told !== state?.grounded;
      latest.copy(position);
      told = state?.grounded;
      pose.crouching = Boolean(state?.crouching);
      fed = true;
      if (!placed) placeEarly();
    },
    place(position) {
      latest.copy(position);
      told = undefined;
      placeEarly();
    },
    ride(seconds) {
      now.owedSeconds += seconds;
      now.unfedSeconds += seconds;
      if (contact.platform?.moved) carried.applyMatrix4(contact.platform.motion);
    },
    catchUp() {
      if (!placed || now.owedSeconds === 0) return;
      const settles = early && !changed;
      early = false;
      if (settles) return restart();
      if (!fed) {
        if (now.owedSeconds < SILENCE_SECONDS) return;
        latest.copy(carried);
        replay();
        return;
      }
      const frameSeconds = Math.min(now.unfedSeconds, now.owedSeconds);
      fed = false;
      now.unfedSeconds = 0;
      move.subVectors(latest, carried);
      if (isLeap(frameSeconds)) restart();
      else if (changed || !moving || now.owedSeconds > REPEAT_SECONDS) replay();
    },
  };
}
