import { damp } from '../../../library/core/math.js';

/** The eyes of someone whose own height is not known, or not wanted. */
export const EYE_METRES = 1.63;

/** Learns how tall a tracked person stands, and so when they crouch. */
export interface Stature {
  /** Add this to a tracked height to get the height above the level's ground. */
  readonly lift: number;
  /** The upright eyes, with the lift. */
  readonly standing: number;
  readonly crouching: boolean;
  /** Takes `height` for upright. If `lifted`, as in a chair or with no floor, it becomes `EYE_METRES`. */
  calibrate(height: number, lifted: boolean): void;
  update(height: number, seconds: number): void;
}

/** Shares of the standing height. They differ so that the dip of a step does not flicker between the two. */
const CROUCH = { below: 0.76, until: 0.82 };
/** Per second: slow enough that a hop does not make anyone taller. */
const GROWTH_RATE = 1;
/** A headset that starts lower is on the floor or in the hands. */
const SHORTEST_METRES = 0.9;

export function createStature(): Stature {
  const stature = {
    lift: 0,
    standing: EYE_METRES,
    crouching: false,
    calibrate(height: number, lifted: boolean): void {
      stature.lift = lifted ? EYE_METRES - height : 0;
      stature.standing = Math.max(SHORTEST_METRES, height + stature.lift);
    },
    update(height: number, seconds: number): void {
      const eyes = height + stature.lift;
      if (eyes > stature.standing) stature.standing = damp(stature.standing, eyes, GROWTH_RATE, seconds);
      stature.crouching = eyes < stature.standing * (stature.crouching ? CROUCH.until : CROUCH.below);
    },
  };
  return stature;
}
