import type { Vec3 } from '../../core/math.js';
import { type FindGround, STEP_METRES } from '../../ground/find-ground.js';
import type { Carrier } from '../../ground/ground-ray.js';

/** Tells from positions alone whether someone is on the ground. */
export interface Contact {
  /** The platform or prop last stood on, which a jump keeps. */
  readonly platform: Carrier | undefined;
  /** Whether feet that arrive rising at `climb` metres a second are down. `told` is the app's own answer. */
  read(feet: Vec3, climb: number, told: boolean | undefined): boolean;
  /** Forgets any flight, as after a teleport. */
  reset(): void;
}

/** Falling feet this near the ground have landed. */
const TOUCH_METRES = 0.03;
/** A frame that holds only the start of a take-off is too slow to tell a jump from a fall. */
const LEAVING_METRES_PER_SECOND = 0.6;

/**
 * Controllers float, sink and glide over stairs, so ground within a step counts as underfoot. A flight
 * lasts until the feet touch or gravity stops acting on them, so that no landing sounds early.
 */
export function createContact(findGround: FindGround): Contact {
  const now = { flying: false, climb: 0 };
  const contact: Contact & { platform: Carrier | undefined } = {
    platform: undefined,
    read(feet, climb, told) {
      const ground = findGround(feet, STEP_METRES, 0);
      const gap = ground ? feet.y - ground.point.y : Infinity;
      const stillFalling = now.flying && gap > TOUCH_METRES && climb < now.climb;
      const lingering = !now.flying && Math.abs(climb) < LEAVING_METRES_PER_SECOND;
      const grounded = told || (ground !== undefined && (told === undefined ? !stillFalling : lingering));
      if (grounded) contact.platform = ground?.part.mover;
      now.flying = !grounded;
      now.climb = climb;
      return grounded;
    },
    reset() {
      now.flying = false;
      contact.platform = undefined;
    },
  };
  return contact;
}
