import {
  energyOf,
  fromDecibels,
  loudnessOf,
  peakOf,
  SAMPLE_RATE,
  shapeClip,
  type Task,
} from '../../../library/entries/internal.js';
import { findSteps } from './find-steps.js';

/** One trimmed step, at the level it was recorded at. */
export interface RecordedStep {
  samples: Float32Array;
  loudness: number;
}

export interface Analysis {
  steps: RecordedStep[];
  /** Why there are no steps. */
  problem?: string;
}

const SILENT_DB = -70;
const FADE_SECONDS = 0.05;
const FADE_RATIO = 0.25;

/** Turns a decoded file into one clip for each step in it. */
export function cutSteps(channels: Float32Array[]): Analysis {
  const take = mixDown(channels.map(removeDcOffset));
  if (peakOf(take) < fromDecibels(SILENT_DB)) return { steps: [], problem: 'it is silent.' };
  const steps = findSteps(take).map(([first, end]) => {
    const fade = Math.min(FADE_SECONDS, (FADE_RATIO * (end - first)) / SAMPLE_RATE);
    const samples = shapeClip(take.subarray(first, end), fade);
    return { samples, loudness: loudnessOf(samples) };
  });
  return steps.length > 0
    ? { steps }
    : { steps, problem: 'it is one long sound, with no steps to tell apart.' };
}

/** Removes DC offset, which would pass for a click at the start, and for correlation between channels. */
function removeDcOffset(channel: Float32Array): Float32Array {
  const finite = channel.map((value) => (Number.isFinite(value) ? value : 0));
  const mean = finite.reduce((sum, value) => sum + value, 0) / finite.length;
  return finite.map((value) => value - mean);
}

/** A channel that is out of phase with the strongest is inverted, or the two would cancel. */
function mixDown(channels: Float32Array[]): Float32Array {
  const lead = channels.reduce((best, channel) => (energyOf(channel) > energyOf(best) ? channel : best));
  const mix = new Float32Array(lead.length);
  for (const channel of channels) {
    const agreement = channel.reduce((sum, value, i) => sum + value * lead[i], 0);
    const gain = (agreement < 0 ? -1 : 1) / channels.length;
    for (let i = 0; i < mix.length; i++) mix[i] += gain * channel[i];
  }
  return mix;
}

export const cutStepsTask: Task<Float32Array[], Analysis> = { name: 'cut-steps', run: cutSteps };
