import type { Vec3 } from '../../core/math.js';
import { type FindGround, STEP_METRES } from '../../ground/find-ground.js';
import type { Carrier } from '../../ground/ground-ray.js';
import { createLaunchDetector } from './launch-detector.js';

/** Tells from positions alone whether someone is on the ground. */
export interface GroundedDetector {
  /** The platform or prop last stood on, which a jump keeps. */
  readonly platform: Carrier | undefined;
  /** Whether the last update left the ground as a flight, a climb or a teleport does, and not as a jump. */
  readonly isTakingOff: boolean;
  /** Whether feet that are rising at `climb` metres a second are on the ground. `appGrounded` is the app's own answer. */
  update(feet: Vec3, climb: number, seconds: number, appGrounded: boolean | undefined): boolean;
  /** Forgets any flight, as after a teleport. */
  reset(): void;
}

/** Falling feet this near the ground have landed. */
const TOUCH_METRES = 0.03;
/** A frame that holds only the start of a take-off is too slow to tell a jump from a fall. */
const LEAVING_METRES_PER_SECOND = 0.6;
/** A jump that has cleared a step is faster than this, or is slowing. */
export const MAX_CLIMB_METRES_PER_SECOND = 3;
const MAX_JUMP_METRES_PER_SECOND = 25;
/** Rounding alone changes a steady climb by less than this fraction. */
const STEADY_FRACTION = 0.002;

/**
 * Controllers float, sink and glide over stairs, so ground within a step counts as underfoot. A flight lasts until the
 * feet touch or gravity stops acting on them, so that no landing sounds early.
 */
export function createGroundedDetector(findGround: FindGround): GroundedDetector {
  let flying = false;
  let lastClimb = 0;
  const launch = createLaunchDetector();

  function isJump(climb: number): boolean {
    const isSteady = lastClimb > climb / 2 && climb > (1 - STEADY_FRACTION) * lastClimb;
    const isGentle = isSteady && climb < MAX_CLIMB_METRES_PER_SECOND;
    return launch.hasLaunched && !isGentle && climb < MAX_JUMP_METRES_PER_SECOND;
  }

  const detector: GroundedDetector & { platform: Carrier | undefined; isTakingOff: boolean } = {
    platform: undefined,
    isTakingOff: false,
    update(feet, climb, seconds, appGrounded) {
      const ground = findGround(feet, STEP_METRES, 0);
      const gap = ground ? feet.y - ground.point.y : Infinity;
      const stillFalling = flying && gap > TOUCH_METRES && climb < lastClimb;
      const isSlowToLeave = !flying && Math.abs(climb) < LEAVING_METRES_PER_SECOND;
      const grounded =
        appGrounded || (ground !== undefined && (appGrounded === undefined ? !stillFalling : isSlowToLeave));
      if (grounded) detector.platform = ground?.part.mover;
      launch.update(climb, seconds);
      detector.isTakingOff = !grounded && !flying && appGrounded === undefined && climb > 0 && !isJump(climb);
      flying = !grounded;
      lastClimb = climb;
      return grounded;
    },
    reset() {
      flying = false;
      detector.platform = undefined;
    },
  };
  return detector;
}
