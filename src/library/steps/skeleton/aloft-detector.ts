import { STEP_METRES } from '../../ground/find-ground.js';
import { createLaunchDetector } from '../motion/launch-detector.js';

/** Knows of a controller's jump from its first frame to its last, also while the ground is still within a step. */
export interface AloftDetector {
  readonly isAloft: boolean;
  /** @param climb how fast the model has risen over what it stands on, for these seconds */
  update(climb: number, seconds: number): void;
}

const CLEAR_METRES = 0.02;
/** Gravity slows a climb by more than this, in metres a second squared. Stairs and ramps are climbed steadily for `seconds`. */
const GRAVITY = { least: 2, seconds: 0.13 };

/** @param gapNow the metres from the model's floor down to the ground, or Infinity */
export function createAloftDetector(gapNow: () => number): AloftDetector {
  const launch = createLaunchDetector();
  let lastClimb = 0;
  let flight: { restingGap: number; steadySeconds: number } | undefined;
  const detector = {
    isAloft: false,
    update(climb: number, seconds: number): void {
      launch.update(climb, seconds);
      if (flight || launch.isLaunching) {
        const gap = gapNow();
        flight ??= { restingGap: Math.min(gap - climb * seconds, STEP_METRES), steadySeconds: 0 };
        const lift = gap - Math.max(0, flight.restingGap);
        const isSlowing = lastClimb - climb > GRAVITY.least * seconds;
        flight.steadySeconds = isSlowing ? 0 : flight.steadySeconds + seconds;
        const isCarried = flight.steadySeconds > GRAVITY.seconds && (lift < STEP_METRES || climb === 0);
        if (lift < CLEAR_METRES || isCarried) flight = undefined;
      }
      detector.isAloft = flight !== undefined;
      lastClimb = climb;
    },
  };
  return detector;
}
