import { CEILING_DB, clamp, fromDecibels, peakOf } from '../../../library/entries/internal.js';
import type { RecordedStep } from './cut-steps.js';

/** Steps of one walk differ by about this much either way. More is a difference between recordings. */
const NATURAL_DB = 4;

/** The gain for each step that brings a set to `loudness`, and keeps the differences within it. */
export function normalizeSteps(steps: readonly RecordedStep[], loudness: number): number[] {
  const sorted = steps.map((step) => step.loudness).sort((a, b) => a - b);
  const median = (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
  return steps.map((step) => {
    const wanted = loudness + clamp(step.loudness - median, -NATURAL_DB, NATURAL_DB);
    return Math.min(fromDecibels(wanted - step.loudness), fromDecibels(CEILING_DB) / peakOf(step.samples));
  });
}
