import { damp } from '../../../library/core/math.js';

/** `bottom` is the low point of a dip. `rebound` follows if the head springs back as a walker's does. */
export type DipEvent = 'bottom' | 'rebound' | undefined;

/** Finds the dip that the head makes as each foot lands. */
export interface HeadDips {
  /** On the way down into what may be a dip. */
  readonly sinking: boolean;
  /** Takes the neck's height, and the sine of the gaze's pitch, by which a nod is told from a dip. */
  update(height: number, pitch: number, seconds: number): DipEvent;
  reset(height: number): void;
}

/** Evens out tracking noise, at the cost of a fiftieth of a second. */
const SMOOTHING_RATE = 50;
/** A dip falls at least `fall`, and is over at `rise` above its lowest. */
const DIP_METRES = { fall: 0.012, rise: 0.008, deepest: 0.14 };
/** Anything that sinks more slowly is breathing or slouching. */
const SAG_METRES_PER_SECOND = 0.025;
/** The foot is down once the fall has slowed to this share. Waiting for the rise would sound late. */
const LANDED_SHARE = 0.25;
const REBOUND_SECONDS = 0.25;
const NOD_SINE = 0.12;

export function createHeadDips(): HeadDips {
  /** `speed` is downward, and `fastest` is its peak in this fall. */
  const now = { height: 0, top: 0, low: 0, speed: 0, fastest: 0, pitchAtTop: 0, nod: 0, risingSeconds: 0 };
  let rising = false;

  function rise(seconds: number): DipEvent {
    now.risingSeconds += seconds;
    if (now.height < now.low) {
      now.low = now.height;
      now.risingSeconds = 0;
    }
    const late = now.risingSeconds - seconds > REBOUND_SECONDS;
    if (!late && now.height - now.low < DIP_METRES.rise) return undefined;
    const sprang = !late && now.top - now.low < DIP_METRES.deepest;
    rising = false;
    now.top = now.height;
    return sprang && now.nod < NOD_SINE ? 'rebound' : undefined;
  }

  const dips = {
    sinking: false,
    update(height: number, pitch: number, seconds: number): DipEvent {
      const before = now.height;
      now.height = damp(before, height, SMOOTHING_RATE, seconds);
      now.speed = damp(now.speed, (before - now.height) / seconds, SMOOTHING_RATE, seconds);
      now.fastest = dips.sinking ? Math.max(now.fastest, now.speed) : now.speed;
      now.nod = Math.max(now.nod, Math.abs(pitch - now.pitchAtTop));
      if (rising) return rise(seconds);
      if (!dips.sinking) {
        now.top = Math.max(now.height, now.top - SAG_METRES_PER_SECOND * seconds);
        if (now.top === now.height) {
          now.pitchAtTop = pitch;
          now.nod = 0;
        }
        now.low = now.height;
        dips.sinking = now.top - now.height > DIP_METRES.fall;
        return undefined;
      }
      now.low = Math.min(now.low, now.height);
      if (now.speed > now.fastest * LANDED_SHARE) return undefined;
      dips.sinking = false;
      rising = true;
      now.risingSeconds = 0;
      return 'bottom';
    },
    reset(height: number): void {
      now.height = now.top = height;
      now.speed = 0;
      dips.sinking = rising = false;
    },
  };
  return dips;
}
