import type { Network } from '../../library/core/network.js';
import { impactIntensity } from '../../library/steps/motion/real-step.js';
import type { Clip } from './clip.js';
import { impactAt } from './examples.js';
import { framesOf, PLAYBACKS, stepsOf } from './play.js';

const NEAR_SECONDS = 0.15;

/** For each true step that is heard: its foretold intensity, and the one that the head's later motion shows. */
export function forcesOf(clip: Clip, network: Network): number[][] {
  const frames = [...framesOf(clip, PLAYBACKS[0])];
  const heard = stepsOf(clip, network, PLAYBACKS[0]);
  return clip.steps.flatMap(({ time }) => {
    const step = heard.find((each) => Math.abs(each.time - time) < NEAR_SECONDS);
    return step ? [[step.intensity, impactIntensity(impactAt({ frames }, time))]] : [];
  });
}

/** Pearson's coefficient. */
export function correlate(pairs: number[][]): number {
  const mean = (read: (pair: number[]) => number): number =>
    pairs.reduce((sum, pair) => sum + read(pair), 0) / pairs.length;
  const together = (a: number, b: number): number =>
    mean((pair) => pair[a] * pair[b]) - mean((pair) => pair[a]) * mean((pair) => pair[b]);
  return together(0, 1) / Math.sqrt(together(0, 0) * together(1, 1));
}
