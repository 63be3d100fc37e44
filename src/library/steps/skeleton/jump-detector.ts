import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import type { SkeletonPose } from './pose.js';
import type { StrideDetector } from './stride-detector.js';

// Lengths are in leg lengths, and speeds in leg lengths a second.
/** Heights of the lowest sole: on the floor, off it, higher than a fighter's hop, and higher than any run goes. */
const CLEARANCE = { down: 0.06, up: 0.1, jump: 0.16, leap: 0.65 };
/** A standing jump: both feet were down this lately, the hips rise this fast, and the feet keep together. */
const STANDING_JUMP = { seconds: 0.25, rise: 0.7, scissorSpeed: 1.5, split: 0.6 };
/** Hips lower than this over the soles are sitting or lying. */
const MIN_HIP_HEIGHT = 0.4;
/** Feet further than this from under the hips are not those of a jumper. */
const MAX_FEET_OFFSET = 0.35;
const LANDING_SPEED = 0.4;
/** Seconds in the air that are a flight: this fraction of a gait cycle, within these limits. */
const FLIGHT = { ofCycle: 0.55, min: 0.3, max: 0.7 };

/** Detects the jumps and landings that are inside a clip. */
export function createJumpDetector(
  pose: SkeletonPose,
  strides: StrideDetector,
  onJump: (kind: 'jump' | 'land') => void,
) {
  const feetCentre = new Vector3();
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
      const clearance = lowest - floor;
      const rise = (hips.y - state.hips) / seconds;
      const fall = state.lowest - lowest;
      state.hips = hips.y;
      state.lowest = lowest;
      let highest = 0;
      feetCentre.set(0, 0, 0);
      for (let i = 0; i < feet.length; i++) {
        highest = Math.max(highest, Math.min(feet[i][0].y, feet[i][1].y) - floor);
        feetCentre.addScaledVector(feet[i][0], 1 / feet.length);
      }
      state.sinceBothDown =
        highest < CLEARANCE.up && strides.scissorSpeed < STANDING_JUMP.scissorSpeed
          ? 0
          : state.sinceBothDown + seconds;
      state.fallSpeed = Math.max(state.fallSpeed, fall / seconds);
      const upright = hips.y - lowest > MIN_HIP_HEIGHT;
      if (clearance - Math.max(0, fall / 2) < CLEARANCE.down) {
        if (state.flying && upright && state.fallSpeed > LANDING_SPEED) onJump('land');
        state.reset();
      } else if (
        clearance > CLEARANCE.up &&
        !state.flying &&
        upright &&
        feetCentre.sub(hips).setY(0).length() < MAX_FEET_OFFSET
      ) {
        // One frame alone may be a cut between clips.
        const wasAirborne = state.airSeconds > 0;
        state.airSeconds += seconds;
        state.rise = Math.max(state.rise, rise);
        const split = Math.abs(feet[0][0].dot(pose.facing) - feet[1][0].dot(pose.facing));
        const sprang = state.sinceBothDown < STANDING_JUMP.seconds && split < STANDING_JUMP.split;
        const leapt = clearance > CLEARANCE.leap && state.airSeconds > STANDING_JUMP.seconds && rise > 0;
        const jumped =
          wasAirborne && state.rise > STANDING_JUMP.rise && (leapt || (sprang && clearance > CLEARANCE.jump));
        // A runner is never off the ground for as long as a step takes.
        state.flying =
          jumped || state.airSeconds > clamp(FLIGHT.ofCycle * strides.cycleSeconds, FLIGHT.min, FLIGHT.max);
        if (jumped) onJump('jump');
      }
    },
  };
  return state;
}
