import { Vector3 } from 'three';

const UP = new Vector3(0, 1, 0);

/** A real foot coming down, in the axes of the room that it is tracked in. */
export interface RealStep {
  /** `both` is the landing of a jump. */
  foot: 'left' | 'right' | 'both';
  /** How hard it came down, 0 to 1. */
  intensity: number;
  /** Level, from the point under the eyes to the foot. */
  offset: Vector3;
  /** The way the feet point: level, and a metre long. */
  toes: Vector3;
}

export const createRealStep = (): RealStep => ({
  foot: 'left',
  intensity: 0,
  offset: new Vector3(),
  toes: new Vector3(0, 0, -1),
});

/** Copies a step from a room that is turned by `yaw` radians into the world's axes. */
export function rotateStep(step: RealStep, yaw: number, target: RealStep): void {
  target.foot = step.foot;
  target.intensity = step.intensity;
  target.offset.copy(step.offset).applyAxisAngle(UP, yaw);
  target.toes.copy(step.toes).applyAxisAngle(UP, yaw);
}

/** `min` is a foot set down with no fall at all. It gets two thirds of the way to 1 at `metresPerSecond`. */
const IMPACT = { min: 0.45, metresPerSecond: 0.6 };

/** The intensity of a real foot that stops a fall of so many metres a second. */
export const impactIntensity = (metresPerSecond: number): number =>
  1 - (1 - IMPACT.min) * Math.exp(-metresPerSecond / IMPACT.metresPerSecond);
