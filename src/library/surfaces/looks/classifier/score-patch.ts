import { createInference, readNetwork, softmax } from '../../../core/network.js';
import { describePatch, type ImagePatch } from './features.js';
import weights from './weights.json' with { type: 'json' };

/** Keeps the logarithm finite. */
const MIN_PROBABILITY = 1e-4;

let infer: ((features: ArrayLike<number>) => Float32Array) | undefined;

/** The log probability of each of `LOOKS`. */
export function* scorePatch(patch: ImagePatch): Generator<void, number[]> {
  yield;
  infer ??= createInference(readNetwork(weights));
  yield;
  const features = yield* describePatch(patch);
  return softmax(infer(features)).map((probability) => Math.log(probability + MIN_PROBABILITY));
}
