import { damp } from '../../core/math.js';

/** Fractions of the standing height. They differ so that the dip of a step does not flicker between the two. */
const CROUCH = { below: 0.76, until: 0.82 };
/** Per second: slow enough that a hop does not make anyone taller. */
const GROWTH_RATE = 1;
/** A headset that starts lower is on the floor or in the hands. */
export const MIN_STANDING_METRES = 0.9;

/** What is known of a tracked person's height. */
export interface StandingState {
  /** The upright eyes, in metres over the floor. */
  standing: number;
  crouching: boolean;
}

/** Takes one height of the eyes. With `mayGrow`, eyes that stay higher raise the standing height. */
export function updateStanding(person: StandingState, eyes: number, mayGrow: boolean, seconds: number): void {
  if (mayGrow && eyes > person.standing) person.standing = damp(person.standing, eyes, GROWTH_RATE, seconds);
  person.crouching = eyes < person.standing * (person.crouching ? CROUCH.until : CROUCH.below);
}
