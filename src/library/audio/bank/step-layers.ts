import { clamp } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { SoundKind } from './bank.js';
import type { DrawnLayer } from './cues.js';
import type { StepSounds } from './step-sounds.js';

/** A soaked sole is still far quieter than the puddle it came from. */
const WET_GAIN = 0.5;

/** The bed is heard through water down to this depth. */
const BED_METRES = 0.25;
/** At wading depth, a splash is this much lower, and the leg drags a wash after it. */
const DEEP = { metres: 0.8, rate: 0.7, washGain: 0.9, washSeconds: 0.14 };
/** Leaves are brushed as the leg swings on, between two footfalls. */
const RUSTLE = { gain: 0.8, seconds: 0.12 };

/** How a layer differs from the step's own sound. */
interface LayerOptions {
  kind?: SoundKind;
  rate?: number;
  delay?: number;
}

/** The ground's sound, then those of deep water, a wet sole and foliage. Empty if nothing can play yet. */
export function layersOf<Clip>(step: Footstep, sounds: StepSounds<Clip>): DrawnLayer<Clip>[] {
  const layers: DrawnLayer<Clip>[] = [];
  const intensity = clampToUnit(step.intensity, 1);

  function add(surface: string, gain: number, standIn?: string, options: LayerOptions = {}): void {
    const { kind = step.kind, rate = 1, delay = 0 } = options;
    const drawn = sounds.choose(surface, kind, standIn, step.footwear);
    for (const layer of drawn?.layers ?? []) {
      layers.push({ ...layer, rate: layer.rate * rate, gain: layer.gain * gain, delay: layer.delay + delay });
    }
  }

  const { depth = 0, bed, rustle } = step;
  const deep = clampToUnit(depth / DEEP.metres, 0);
  const rate = 1 - (1 - DEEP.rate) * deep;
  add(step.surface, intensity, undefined, { rate });
  if (layers.length === 0) return layers;
  // Nothing stands in for a layer: the default surface would sound as a second floor.
  if (bed && depth < BED_METRES) add(bed, intensity * WET_GAIN * clampToUnit(1 - depth / BED_METRES, 0), bed);
  if (deep > 0) {
    const wash: LayerOptions = { kind: 'scuff', rate, delay: DEEP.washSeconds };
    add(step.surface, intensity * DEEP.washGain * deep, step.surface, wash);
  }
  if (rustle) {
    const gain = intensity * RUSTLE.gain * clampToUnit(rustle.amount, 0);
    add(rustle.surface, gain, 'leaves', { kind: 'scuff', delay: RUSTLE.seconds });
  }
  if (step.wet) {
    const { surface, amount } = step.wet;
    add(surface, intensity * WET_GAIN * clampToUnit(amount, 0), surface);
  }
  return layers;
}

function clampToUnit(value: number, otherwise: number): number {
  return Number.isFinite(value) ? clamp(value, 0, 1) : otherwise;
}
