import { Vector3 } from 'three';
import type { GroundMotion } from './ground-motion.js';
import { MIN_HIP_HEIGHT, type SkeletonPose } from './pose.js';

// Lengths are in leg lengths, and speeds in leg lengths a second.
/** Heights of the lowest sole: on the floor, off it, higher than a fighter's hop, and higher than any run goes. */
const CLEARANCE = { down: 0.06, up: 0.1, jump: 0.16, leap: 0.65 };
/** A standing jump: both feet were down this lately, the hips rise this fast, and the feet keep together. */
const STANDING_JUMP = { seconds: 0.25, rise: 0.7, scissorSpeed: 1.5, split: 0.6, sureSeconds: 0.2 };
/** Feet further apart than this are in a cartoon's stride, however high it bounds. */
const MAX_SPLIT = 1.5;
/** Feet further than this from under the hips are not those of a jumper. */
const MAX_FEET_OFFSET = 0.35;
/** The sine of a lean, backwards or to the side, of someone who has been knocked off their feet. */
const MAX_LEAN = 0.4;
const LANDING_SPEED = 0.4;
/** This long and this high in the air, on legs that do not stride, is a flight. Any lower, it is another clip's floor. */
const FLIGHT = { seconds: 0.6, clearance: 0.2 };

const feetCentre = new Vector3();

/** Detects the jumps and landings that are inside a clip. */
export function createJumpDetector(
  pose: SkeletonPose,
  ground: GroundMotion,
  onJump: (kind: 'jump' | 'land', fallSpeed: number) => void,
): { reset(): void; update(): void } {
  const last = { hips: 0, lowest: 0, sinceBothDown: 0 };
  /** `rise` and `fallSpeed` are the fastest that the hips rose and the soles fell. */
  const air = {
    seconds: 0,
    glideSeconds: 0,
    isFlying: false,
    sprang: false,
    hasStridden: false,
    rise: 0,
    fallSpeed: 0,
  };

  function reset(): void {
    last.hips = pose.hips.y;
    last.lowest = pose.lowest;
    air.seconds = air.glideSeconds = air.rise = air.fallSpeed = 0;
    air.isFlying = air.sprang = air.hasStridden = false;
  }

  function isUpright(): boolean {
    const { hips, lowest, spine, facing } = pose;
    const forward = spine.dot(facing);
    const aside = spine.x * facing.z - spine.z * facing.x;
    return (
      hips.y - lowest > MIN_HIP_HEIGHT && spine.y > 0 && Math.hypot(Math.min(0, forward), aside) < MAX_LEAN
    );
  }

  function fly(clearance: number, rise: number, isStriding: boolean): void {
    const { feet, facing, seconds, tempo } = pose;
    // Of more than four legs, the first two need be no pair.
    const split = feet.length > 4 ? 0 : Math.abs(feet[0][0].dot(facing) - feet[1][0].dot(facing));
    if (split > MAX_SPLIT) return;
    // One frame alone may be a cut between clips.
    const wasAirborne = air.seconds > 0;
    air.seconds += seconds * tempo;
    air.glideSeconds =
      isStriding || pose.isCoarse || split > STANDING_JUMP.split ? 0 : air.glideSeconds + seconds;
    air.rise = Math.max(air.rise, rise);
    air.hasStridden ||= isStriding;
    air.sprang = (air.sprang || last.sinceBothDown < STANDING_JUMP.seconds) && split < STANDING_JUMP.split;
    // A fade from an idle into a run lifts both feet too, but not for long.
    const sprang = air.sprang && (!air.hasStridden || air.seconds > STANDING_JUMP.sureSeconds);
    const leapt = clearance > CLEARANCE.leap && air.seconds > STANDING_JUMP.seconds && rise > 0;
    const jumped =
      wasAirborne && air.rise > STANDING_JUMP.rise && (leapt || (sprang && clearance > CLEARANCE.jump));
    const hasGlided = air.glideSeconds > FLIGHT.seconds;
    air.isFlying = jumped || (hasGlided && clearance > FLIGHT.clearance);
    if (hasGlided && !air.isFlying) pose.floor += clearance;
    if (jumped) onJump('jump', 0);
  }

  return {
    reset,
    update(): void {
      const { seconds, hips, lowest, floor, feet } = pose;
      const clearance = lowest - floor;
      const rise = (hips.y - last.hips) / seconds;
      const fall = last.lowest - lowest;
      last.hips = hips.y;
      last.lowest = lowest;
      let highest = 0;
      feetCentre.set(0, 0, 0);
      for (const [ankle, ball] of feet) {
        highest = Math.max(highest, Math.min(ankle.y, ball.y) - floor);
        feetCentre.addScaledVector(ankle, 1 / feet.length);
      }
      const isStriding =
        ground.feet[0].velocity.distanceTo(ground.feet[1].velocity) > STANDING_JUMP.scissorSpeed;
      last.sinceBothDown = highest < CLEARANCE.up && !isStriding ? 0 : last.sinceBothDown + seconds;
      air.fallSpeed = Math.max(air.fallSpeed, fall / seconds);
      if (clearance - Math.max(0, fall / 2) < CLEARANCE.down) {
        if (air.isFlying && isUpright() && air.fallSpeed > LANDING_SPEED) onJump('land', air.fallSpeed);
        reset();
      } else if (clearance > CLEARANCE.up && !air.isFlying && isUpright()) {
        if (feetCentre.sub(hips).setY(0).length() < MAX_FEET_OFFSET) fly(clearance, rise, isStriding);
      }
    },
  };
}
