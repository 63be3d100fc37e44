import { createInference, readNetwork, softmax } from '../../../core/network.js';
import { describePatch, type Patch } from './features.js';
import weights from './weights.json' with { type: 'json' };

let run: ((features: ArrayLike<number>) => Float32Array) | undefined;

/** The logarithm of each look's chance. */
export function* classify(patch: Patch): Generator<void, number[]> {
  yield;
  run ??= createInference(readNetwork(weights));
  yield;
  const features = yield* describePatch(patch);
  return softmax(run(features)).map((chance) => Math.log(chance + 1e-4));
}
