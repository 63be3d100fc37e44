import { clamp } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { StepSounds } from './step-sounds.js';

/** One of the clips that together sound a step. */
export interface StepLayer<Clip> {
  clip: Clip;
  /** The clip's path in the bank. */
  variant: string;
  rate: number;
  gain: number;
  /** Seconds after the footfall. */
  delay: number;
}

/** A soaked sole is still far quieter than the puddle it came from. */
const WET_GAIN = 0.5;

/** The ground's sound, then that of a wet sole. Empty if nothing can play yet. */
export function layersOf<Clip>(step: Footstep, sounds: StepSounds<Clip>): StepLayer<Clip>[] {
  const layers: StepLayer<Clip>[] = [];
  const intensity = shareOf(step.intensity, 1);

  function add(surface: string, gain: number, standIn?: string): void {
    const take = sounds.choose(surface, step.kind, standIn);
    for (const { clip, variant, pitch, volume, delay } of take?.layers ?? []) {
      layers.push({ clip, variant, rate: pitch, gain: volume * gain, delay });
    }
  }

  add(step.surface, intensity);
  if (step.wet && layers.length > 0) {
    const { surface, amount } = step.wet;
    // Nothing stands in for a layer: the default surface would sound as a second floor.
    add(surface, intensity * WET_GAIN * shareOf(amount, 0), surface);
  }
  return layers;
}

function shareOf(value: number, otherwise: number): number {
  return Number.isFinite(value) ? clamp(value, 0, 1) : otherwise;
}
