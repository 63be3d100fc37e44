import { Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import { clamp, damp } from '../../../library/entries/internal.js';

/** Turns real steps on the spot into a forward speed. */
export interface WalkInPlace {
  /** Metres a second. */
  readonly pace: number;
  /** `stepped` says that one foot has landed, with the head at `eyes` in the room. */
  update(eyes: Vec3, stepped: boolean, seconds: number): void;
  stop(): void;
}

/** Two steps in a row, this near in place and time, are on the spot. */
const SPOT = { metres: 0.22, seconds: 1.4 };
/** People lengthen their steps as they quicken them: this many metres for each step a second. */
const METRES_PER_CADENCE = 0.38;
const METRES_PER_SECOND = { least: 0.5, most: 3.5, stopped: 0.05 };
/** Walking in place ends when a step is this many steps late. */
const LATE_STEPS = 0.35;
/** Per second. */
const EASE_RATE = 8;

export function createWalkInPlace(): WalkInPlace {
  const last = new Vector3();
  const now = { quiet: Infinity, period: 0, wanted: 0 };
  const walkInPlace = {
    pace: 0,
    update(eyes: Vec3, stepped: boolean, seconds: number): void {
      now.quiet += seconds;
      if (stepped) {
        const isOnSpot =
          now.quiet < SPOT.seconds && Math.hypot(eyes.x - last.x, eyes.z - last.z) < SPOT.metres;
        now.period = now.wanted > 0 ? (now.period + now.quiet) / 2 : now.quiet;
        const { least, most } = METRES_PER_SECOND;
        now.wanted = isOnSpot ? clamp(METRES_PER_CADENCE / now.period ** 2, least, most) : 0;
        now.quiet = 0;
        last.copy(eyes);
      }
      if (now.quiet > (1 + LATE_STEPS) * now.period) now.wanted = 0;
      walkInPlace.pace = damp(walkInPlace.pace, now.wanted, EASE_RATE, seconds);
      if (now.wanted === 0 && walkInPlace.pace < METRES_PER_SECOND.stopped) walkInPlace.pace = 0;
    },
    stop(): void {
      walkInPlace.pace = now.wanted = 0;
      now.quiet = Infinity;
    },
  };
  return walkInPlace;
}
