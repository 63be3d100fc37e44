import { SOUND_METRES_PER_SECOND } from '../../acoustics/acoustics.js';
import type { RoomProperties } from '../../acoustics/room-estimate.js';
import { clamp } from '../../core/math.js';
import type { TailSettings } from './room-processor.js';

/** Of the middle band's decay. A longer bass booms over the next step, and the crossovers can do no steeper. */
const BAND_RATIOS = { low: [0.6, 1.25], high: [0.3, 1.15] } as const;
const DELAY_SECONDS = { perMetre: 1 / SOUND_METRES_PER_SECOND, least: 0.008, most: 0.06, step: 0.004 };
/** The reverberant energy over the direct, 1.6 m from a source, in a cube whose mean free path is 1 m and that loses half. */
const DIFFUSE_RATIO = 9.5;
/**
 * A real room is often louder than the step itself, but ears and a brain in it hear past that, and a mix does not. So the
 * amplitude rises towards `most`, and has half that energy at a ratio of `knee`.
 */
const LEVEL = { most: 0.2, knee: 2 };

export function tailOf({ decay: [low, middle, high], meanFreePath }: RoomProperties): TailSettings {
  const within = (seconds: number, [least, most]: readonly number[]): number =>
    clamp(seconds, least * middle, most * middle);
  const { perMetre, least, most, step } = DELAY_SECONDS;
  return {
    decay: [within(low, BAND_RATIOS.low), middle, within(high, BAND_RATIOS.high)],
    delay: step * Math.round(clamp(perMetre * meanFreePath, least, most) / step),
    pan: 0,
    width: 1,
  };
}

/** The gain of the send to a space's tail. Small, hard rooms are the loudest. */
export function levelOf({ meanFreePath, absorption, enclosure }: RoomProperties): number {
  if (!(enclosure > 0)) return 0;
  const ratio = (DIFFUSE_RATIO * (1 - absorption)) / (absorption * meanFreePath ** 2);
  return enclosure * LEVEL.most * Math.sqrt(ratio / (ratio + LEVEL.knee));
}
