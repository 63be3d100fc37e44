import { MathUtils } from 'three';

/** How far a tool is from rest: metres and radians, then its parts from 0 to 1. */
export const REST = { x: 0, y: 0, z: 0, pitch: 0, yaw: 0, roll: 0, slide: 0, magazine: 0, flash: 0 };
export type ToolPose = typeof REST;

/** The progress of a reload at which each of its sounds starts. */
export const RELOAD_MOMENTS = { 'magazine-out': 0.14, 'magazine-in': 0.58, rack: 0.74 } as const;

const { smoothstep } = MathUtils;

/** Rises from 0 at `start` to 1 at `top`, and is back to 0 at `end`. */
function arch(progress: number, start: number, top: number, end: number): number {
  return smoothstep(progress, start, top) - smoothstep(progress, top, end);
}

function lower(pose: ToolPose, amount: number): void {
  pose.y = -0.22 * amount;
  pose.z = 0.06 * amount;
  pose.pitch = -0.9 * amount;
}

/** Draws back, and crosses the middle of the view at `moment`. */
function slash(pose: ToolPose, progress: number, moment: number): void {
  const back = arch(progress, 0, 0.55 * moment, moment);
  const across = arch(progress, 0.55 * moment, Math.min(1.4 * moment, 0.9), 1);
  pose.x = 0.05 * back - 0.28 * across;
  pose.y = 0.1 * back + 0.04 * across;
  pose.z = -0.12 * across;
  pose.pitch = 0.2 * back - 0.75 * across;
  pose.yaw = -0.6 * back + 0.8 * across;
  pose.roll = -0.5 * back - 0.9 * across;
}

/** `since` is the fraction of the rest of the animation that has passed since the shot. */
function recoil(pose: ToolPose, since: number, kick: number): void {
  if (since < 0) return;
  const thrown = kick * arch(since, 0, 0.15, 1);
  pose.z = 0.04 * thrown;
  pose.pitch = 0.2 * thrown * kick;
  pose.slide = arch(since, 0, 0.1, 0.5);
  // A light gun cycles faster, so that its flash needs more of the cycle to be seen at all.
  pose.flash = 1 - smoothstep(since * kick, 0.06, 0.17);
}

function reload(pose: ToolPose, progress: number): void {
  const { 'magazine-out': out, 'magazine-in': home, rack } = RELOAD_MOMENTS;
  const turned = smoothstep(progress, 0, out) - smoothstep(progress, 0.86, 1);
  pose.y = 0.07 * turned + 0.012 * arch(progress, home, home + 0.04, rack);
  pose.pitch = 0.35 * turned;
  pose.yaw = 0.35 * turned;
  pose.roll = -0.55 * turned;
  pose.magazine = arch(progress, out, 0.38, home + 0.04);
  pose.slide = arch(progress, rack, rack + 0.06, rack + 0.1);
}

/**
 * Writes into `pose` how a tool stands at `progress` through `state`. It reads no clock, so a pause
 * freezes it. `moment` is the progress at which the shot falls, and a tool without a `kick` slashes.
 */
export function poseAt(
  pose: ToolPose,
  state: string,
  progress: number,
  moment: number,
  kick?: number,
): ToolPose {
  Object.assign(pose, REST);
  if (state === 'equip') lower(pose, (1 - progress) ** 3);
  else if (state === 'unequip') lower(pose, progress ** 2);
  else if (state === 'reload') reload(pose, progress);
  else if (state === 'fire' && kick) recoil(pose, (progress - moment) / (1 - moment), kick);
  else if (state === 'fire') slash(pose, progress, moment);
  return pose;
}
