import type { Network } from '../../library/core/network.js';
import { impactIntensity } from '../../library/steps/motion/real-step.js';
import { impactAt } from './examples.js';
import { FRAME_TIMINGS, framesOf, stepsOf } from './play.js';
import type { TraceFile } from './trace-file.js';

const NEAR_SECONDS = 0.15;

/** For each true step that is detected: its predicted intensity, and the one that the head's later motion shows. */
export function intensityPairsOf(trace: TraceFile, network: Network): number[][] {
  const frames = [...framesOf(trace, FRAME_TIMINGS[0])];
  const detected = stepsOf(trace, FRAME_TIMINGS[0], { network });
  return trace.steps.flatMap(({ time }) => {
    const step = detected.find((each) => Math.abs(each.time - time) < NEAR_SECONDS);
    return step ? [[step.intensity, impactIntensity(impactAt({ frames }, time))]] : [];
  });
}

/** Pearson's coefficient. */
export function correlate(pairs: number[][]): number {
  const mean = (read: (pair: number[]) => number): number =>
    pairs.reduce((sum, pair) => sum + read(pair), 0) / pairs.length;
  const covariance = (a: number, b: number): number =>
    mean((pair) => pair[a] * pair[b]) - mean((pair) => pair[a]) * mean((pair) => pair[b]);
  return covariance(0, 1) / Math.sqrt(covariance(0, 0) * covariance(1, 1));
}
