import { Vector3 } from 'three';
import type { Quat } from '../../../library/entries/audio.js';
import type { Vec3 } from '../../../library/entries/index.js';
import { createStillness } from './stillness.js';

/**
 * Tells when a headset has been put on. Going down is never a sign of that by itself, since a crouch
 * looks the same: it must first have been put down, turned over or hidden.
 */
export interface WearDetector {
  /** Worn, or rising from so high that it may be on someone who jumps or straightens up. */
  readonly onHead: boolean;
  /** Restarts with `height` as the standing height. Unless `floored`, heights have no known zero. */
  begin(height: number, floored: boolean): void;
  /** The session is hidden, as it is when a headset senses that it is off. */
  suspend(): void;
  /** True at the moment that the headset has settled on a head, when the height should be calibrated. */
  update(position: Vec3, orientation: Quat, seconds: number): boolean;
}

type WearState = 'worn' | 'resting' | 'carried' | 'rising';

/** A desk is no higher, and nobody's upright eyes are lower. */
const DESK_METRES = 0.8;
/** A headset in the hands is no higher. */
const STOOP_METRES = 1.15;
/** A smaller move is a nudge or a stretch. */
const MOVE_METRES = 0.15;
/** `tilted` is longer because a headset that is not level is more likely in the hands. */
const SECONDS = { rest: 2, settle: 1, tilted: 2.5, alive: 0.5, proof: 4, longestFrame: 0.5 };
/** The y of the headset's up axis when `level` or turned `over`, and of its sideways axis with an ear up. */
const TILT = { level: 0.7, over: -0.7, earUp: 0.87 };
/** A head on its side has its eyes at least this much lower. */
const ROLL_METRES = 0.05;

export function createWearDetector(): WearDetector {
  const stillness = createStillness();
  const last = new Vector3();
  const leftAt = new Vector3();
  const axis = new Vector3();
  /** `least` is the lowest height to accept. `wornSeconds` is how long a head has swayed at `upright`. */
  const now = { upright: 0, desk: -Infinity, least: 0, wornSeconds: 0 };
  let state: WearState = 'worn';
  let placed = false;
  let suspended = false;
  /** Whether stillness is the only sign that it was off. */
  let rested = false;

  function enter(next: WearState, least = now.desk): void {
    state = next;
    now.least = least;
    rested = next === 'resting';
    leftAt.copy(last);
    stillness.reset();
  }

  function isTurnedOver(orientation: Quat, crown: number): boolean {
    const ear = Math.abs(axis.set(1, 0, 0).applyQuaternion(orientation).y);
    return crown < TILT.over || (ear > TILT.earUp && last.y > now.upright - ROLL_METRES);
  }

  function watchForRemoval(orientation: Quat, crown: number): void {
    if (suspended && last.distanceTo(leftAt) > MOVE_METRES) enter('carried');
    else if (isTurnedOver(orientation, crown)) enter('carried');
    else if (stillness.jittering > SECONDS.rest) enter('resting');
    else if (state !== 'resting' && last.y < now.desk && (!placed || stillness.fixed > SECONDS.rest)) {
      enter('resting', Math.max(now.desk, last.y + MOVE_METRES));
    }
    suspended = false;
    placed = true;
  }

  /** After a head has swayed at one height for long enough, a rise is only someone leaving their chair for a moment. */
  function watchForRise(crown: number, seconds: number): void {
    const above = last.y - now.upright;
    const sways = stillness.fixed < SECONDS.alive && crown > TILT.level && last.y > now.desk;
    if (sways && Math.abs(above) < MOVE_METRES) now.wornSeconds += seconds;
    if (above > MOVE_METRES && now.wornSeconds < SECONDS.proof) enter('rising', now.upright + MOVE_METRES);
  }

  function settle(crown: number): boolean {
    if (state === 'rising' && last.y < now.least) state = 'worn';
    if (stillness.steady < (crown > TILT.level ? SECONDS.settle : SECONDS.tilted)) return false;
    // Still, then still again lower down: it was moved to another shelf, or a very steady head has crouched.
    if (rested && last.y < leftAt.y && stillness.fixed > SECONDS.alive) return false;
    state = 'worn';
    if (last.y < now.least) return false;
    now.upright = last.y;
    now.wornSeconds = 0;
    return true;
  }

  return {
    get onHead() {
      return state === 'worn' || (state === 'rising' && now.upright > STOOP_METRES);
    },
    begin(height, floored) {
      Object.assign(now, { upright: height, desk: floored ? DESK_METRES : -Infinity, wornSeconds: 0 });
      placed = suspended = false;
      enter('worn');
    },
    suspend() {
      if (!suspended) leftAt.copy(last);
      suspended = true;
    },
    update(position, orientation, frameSeconds) {
      const seconds = Math.min(frameSeconds, SECONDS.longestFrame);
      const crown = axis.set(0, 1, 0).applyQuaternion(orientation).y;
      last.copy(position);
      stillness.update(position, orientation, seconds);
      watchForRemoval(orientation, crown);
      if (state === 'worn') watchForRise(crown, seconds);
      else if (state !== 'resting') return settle(crown);
      else if (last.distanceTo(leftAt) > MOVE_METRES) {
        state = 'carried';
        stillness.reset();
      }
      return false;
    },
  };
}
