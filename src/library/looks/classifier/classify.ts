import { createRunner, readNetwork, softmax } from '../../core/network.js';
import { describePatch, type Patch } from './features.js';
import weights from './weights.json' with { type: 'json' };

let run: ((features: ArrayLike<number>) => Float32Array) | undefined;

/** The logarithm of each look's chance. */
export function classify(patch: Patch): number[] {
  run ??= createRunner(readNetwork(weights));
  return softmax(run(describePatch(patch))).map((chance) => Math.log(chance + 1e-4));
}
