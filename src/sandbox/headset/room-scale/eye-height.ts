import type { Quat } from '../../../library/entries/audio.js';
import type { Vec3 } from '../../../library/entries/index.js';
import { damp, MIN_STANDING_METRES, updateStanding } from '../../../library/entries/internal.js';
import { createWearDetector } from './wear-detector.js';

/** The eyes of someone whose own height is not known, or not wanted. */
export const EYE_METRES = 1.63;

/** Estimates a tracked person's standing eye height, and from that when they crouch. */
export interface EyeHeight {
  /** Above the level's ground: the last tracked height, with any lift. */
  readonly eyes: number;
  /** The upright eyes, with the lift. */
  readonly standing: number;
  readonly crouching: boolean;
  /** False while the headset lies somewhere or is being put on, when it makes no steps. */
  readonly worn: boolean;
  /**
   * Takes `height` as the standing height. If `lifted`, as in a chair or with no floor, it becomes `EYE_METRES`.
   * `floored` says that heights are measured from the real floor.
   */
  calibrate(height: number, lifted: boolean, floored?: boolean): void;
  /** Stands in for `calibrate` while the headset only guesses its position, which may be on the floor. */
  assume(height: number, lifted: boolean): void;
  /** The session is hidden, and someone else may be wearing the headset when it shows again. */
  suspend(): void;
  update(position: Vec3, orientation: Quat, seconds: number): void;
}

/** Per second: how fast the eyes ease to a height that was recalibrated automatically. */
const LIFT_RATE = 6;

export function createEyeHeight(): EyeHeight {
  const wearDetector = createWearDetector();
  const lift = { on: false, wanted: 0, shown: 0 };

  function setStanding(height: number): void {
    lift.wanted = lift.on ? EYE_METRES - height : 0;
    eyeHeight.standing = Math.max(MIN_STANDING_METRES, height + lift.wanted);
  }

  const eyeHeight = {
    eyes: EYE_METRES,
    standing: EYE_METRES,
    crouching: false,
    get worn(): boolean {
      return wearDetector.onHead;
    },
    calibrate(height: number, lifted: boolean, floored = true): void {
      lift.on = lifted;
      setStanding(height);
      lift.shown = lift.wanted;
      eyeHeight.eyes = height + lift.shown;
      eyeHeight.crouching = false;
      wearDetector.begin(height, floored);
    },
    assume(height: number, lifted: boolean): void {
      eyeHeight.calibrate(height, lifted || height < MIN_STANDING_METRES);
    },
    suspend: wearDetector.suspend,
    update(position: Vec3, orientation: Quat, seconds: number): void {
      if (wearDetector.update(position, orientation, seconds)) setStanding(position.y);
      lift.shown = damp(lift.shown, lift.wanted, LIFT_RATE, seconds);
      eyeHeight.eyes = position.y + lift.shown;
      // Someone who gets up from their chair would otherwise be crouching when they sat down again.
      updateStanding(eyeHeight, position.y + lift.wanted, !lift.on, seconds);
    },
  };
  return eyeHeight;
}
