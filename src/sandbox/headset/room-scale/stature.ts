import type { Quat } from '../../../library/entries/audio.js';
import type { Vec3 } from '../../../library/entries/index.js';
import { damp, SHORTEST_METRES, watchStanding } from '../../../library/entries/internal.js';
import { createWearing } from './wearing.js';

/** The eyes of someone whose own height is not known, or not wanted. */
export const EYE_METRES = 1.63;

/** Learns how tall a tracked person stands, and so when they crouch. */
export interface Stature {
  /** Above the level's ground: the last tracked height, with any lift. */
  readonly eyes: number;
  /** The upright eyes, with the lift. */
  readonly standing: number;
  readonly crouching: boolean;
  /** False while the headset lies somewhere or is being put on, when it makes no steps. */
  readonly worn: boolean;
  /**
   * Takes `height` for upright. If `lifted`, as in a chair or with no floor, it becomes `EYE_METRES`.
   * `floored` says that heights are measured from the real floor.
   */
  calibrate(height: number, lifted: boolean, floored?: boolean): void;
  /** Stands in for `calibrate` while the headset only guesses its position, which may be on the floor. */
  assume(height: number, lifted: boolean): void;
  /** The session is hidden, and someone else may be wearing the headset when it shows again. */
  suspend(): void;
  update(position: Vec3, orientation: Quat, seconds: number): void;
}

/** Per second: how fast the eyes glide to a height that the player did not ask to have taken. */
const LIFT_RATE = 6;

export function createStature(): Stature {
  const wearing = createWearing();
  const lift = { on: false, wanted: 0, shown: 0 };

  function take(height: number): void {
    lift.wanted = lift.on ? EYE_METRES - height : 0;
    stature.standing = Math.max(SHORTEST_METRES, height + lift.wanted);
  }

  const stature = {
    eyes: EYE_METRES,
    standing: EYE_METRES,
    crouching: false,
    get worn(): boolean {
      return wearing.onHead;
    },
    calibrate(height: number, lifted: boolean, floored = true): void {
      lift.on = lifted;
      take(height);
      lift.shown = lift.wanted;
      stature.eyes = height + lift.shown;
      stature.crouching = false;
      wearing.begin(height, floored);
    },
    assume(height: number, lifted: boolean): void {
      stature.calibrate(height, lifted || height < SHORTEST_METRES);
    },
    suspend: wearing.suspend,
    update(position: Vec3, orientation: Quat, seconds: number): void {
      if (wearing.update(position, orientation, seconds)) take(position.y);
      lift.shown = damp(lift.shown, lift.wanted, LIFT_RATE, seconds);
      stature.eyes = position.y + lift.shown;
      // Someone who gets up from their chair would otherwise be crouching when they sat down again.
      watchStanding(stature, position.y + lift.wanted, !lift.on, seconds);
    },
  };
  return stature;
}
