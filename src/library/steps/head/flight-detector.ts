/** Tells a jump from a bounce at the knees: only feet that have left the floor let a head fall freely. */
export interface FlightDetector {
  /** Whether the head is in free fall after a push. */
  readonly isFlying: boolean;
  /** Takes the neck's speed upwards, in metres a second, and says whether a flight ends now. */
  update(climb: number, seconds: number): boolean;
  reset(): void;
}

/** In metres a second squared: a fall is free above `free` on average, and the legs have caught it below `caught`. */
const FALL_ACCELERATION = { free: 7, caught: 3 };
/** A slower push, in metres a second, lifts the feet by under 3 cm. */
const MIN_LAUNCH_SPEED = 0.7;
/** Fractions of the launch speed. A fall may be caught from `early` on, and is back at the floor by `full`. */
const LANDING_SPEED = { early: 0.5, full: 0.9 };

export function createFlightDetector(): FlightDetector {
  /** The climb at the last moment when the head was not falling freely. */
  let launch = 0;
  let flightSeconds = 0;
  let lastClimb = 0;

  const detector = {
    isFlying: false,
    update(climb: number, seconds: number): boolean {
      flightSeconds += seconds;
      const isFree = launch - climb > FALL_ACCELERATION.free * flightSeconds;
      const isCaught = lastClimb - climb < FALL_ACCELERATION.caught * seconds;
      const isJump = isFree && launch > MIN_LAUNCH_SPEED;
      const lands = isJump && -climb > launch * (isCaught ? LANDING_SPEED.early : LANDING_SPEED.full);
      detector.isFlying = isJump && !lands;
      lastClimb = climb;
      if (lands || !isFree) {
        launch = climb;
        flightSeconds = 0;
      }
      return lands;
    },
    reset(): void {
      launch = flightSeconds = lastClimb = 0;
      detector.isFlying = false;
    },
  };
  return detector;
}
