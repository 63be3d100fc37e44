import { damp } from '../../core/math.js';

/** Notices the kick with which a jump begins, and a flight or a slope does not. */
export interface LaunchDetector {
  /** Whether the last update had it. */
  readonly isLaunching: boolean;
  /** Whether the present rise has had it. */
  readonly hasLaunched: boolean;
  update(climb: number, seconds: number): void;
}

/** A launch rises this much faster than of late, in metres a second. */
const LAUNCH = { gain: 1, memoryRate: 10 };

export function createLaunchDetector(): LaunchDetector {
  let mean = 0;
  const detector = {
    isLaunching: false,
    hasLaunched: false,
    update(climb: number, seconds: number): void {
      detector.isLaunching = climb - Math.max(0, mean) > LAUNCH.gain;
      detector.hasLaunched = detector.isLaunching || (detector.hasLaunched && climb > 0);
      mean = damp(mean, climb, LAUNCH.memoryRate, seconds);
    },
  };
  return detector;
}
