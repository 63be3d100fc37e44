import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import type { Pose } from './pose.js';
import type { Strides } from './strides.js';

// Lengths are in legs, and speeds in legs a second.
/** Heights of the lowest sole: on the floor, off it, higher than a fighter's hop, and higher than any run goes. */
const CLEAR = { down: 0.06, up: 0.1, jump: 0.16, leap: 0.65 };
/** A standing jump: both feet were down this lately, the hips rise this fast, and the feet keep together. */
const SPRING = { seconds: 0.25, rise: 0.7, scissor: 1.5, split: 0.6 };
/** Hips lower than this over the soles are sitting or lying. */
const UPRIGHT = 0.4;
/** Feet further than this from under the hips are not those of a jumper. */
const UNDER = 0.35;
const LANDING_SPEED = 0.4;

/** Tells of the jumps and landings that are inside a clip. */
export function createJumps(pose: Pose, strides: Strides, onJump: (kind: 'jump' | 'land') => void) {
  const under = new Vector3();
  const state = {
    hips: 0,
    lowest: 0,
    sinceBothDown: 0,
    airSeconds: 0,
    flying: false,
    /** The fastest that the hips rose in this flight. */
    rise: 0,
    /** The fastest that the soles fell in this flight. */
    fallSpeed: 0,
    reset(): void {
      state.hips = pose.hips.y;
      state.lowest = pose.lowest;
      state.airSeconds = state.rise = state.fallSpeed = 0;
      state.flying = false;
    },
    update(): void {
      const { seconds, hips, lowest, floor, feet } = pose;
      const clear = lowest - floor;
      const rise = (hips.y - state.hips) / seconds;
      const fall = state.lowest - lowest;
      state.hips = hips.y;
      state.lowest = lowest;
      let highest = 0;
      under.set(0, 0, 0);
      for (let i = 0; i < feet.length; i++) {
        highest = Math.max(highest, Math.min(feet[i][0].y, feet[i][1].y) - floor);
        under.addScaledVector(feet[i][0], 1 / feet.length);
      }
      state.sinceBothDown =
        highest < CLEAR.up && strides.scissor < SPRING.scissor ? 0 : state.sinceBothDown + seconds;
      state.fallSpeed = Math.max(state.fallSpeed, fall / seconds);
      const upright = hips.y - lowest > UPRIGHT;
      if (clear - Math.max(0, fall / 2) < CLEAR.down) {
        if (state.flying && upright && state.fallSpeed > LANDING_SPEED) onJump('land');
        state.reset();
      } else if (clear > CLEAR.up && !state.flying && upright && under.sub(hips).setY(0).length() < UNDER) {
        // One frame alone may be a cut between clips.
        const again = state.airSeconds > 0;
        state.airSeconds += seconds;
        state.rise = Math.max(state.rise, rise);
        const split = Math.abs(feet[0][0].dot(pose.facing) - feet[1][0].dot(pose.facing));
        const sprang = state.sinceBothDown < SPRING.seconds && split < SPRING.split;
        const leapt = clear > CLEAR.leap && state.airSeconds > SPRING.seconds && rise > 0;
        const jumped = again && state.rise > SPRING.rise && (leapt || (sprang && clear > CLEAR.jump));
        // A runner is never off the ground for as long as a step takes.
        state.flying = jumped || state.airSeconds > clamp(0.55 * strides.cycle, 0.3, 0.7);
        if (jumped) onJump('jump');
      }
    },
  };
  return state;
}
