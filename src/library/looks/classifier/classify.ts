import { createRunner, readNetwork, softmax } from '../../core/network.js';
import { describePatch, type Patch } from './features.js';

let run: ((features: ArrayLike<number>) => Float32Array) | undefined;

/** The weights are most of what looks cost to download, and a scene with names or tags never needs them. */
export async function loadClassifier(): Promise<void> {
  const { WEIGHTS } = await import('./weights.js');
  run ??= createRunner(readNetwork(WEIGHTS));
}

export const canClassify = (): boolean => run !== undefined;

/** The logarithm of each look's chance. The classifier must have been loaded. */
export function classify(patch: Patch): number[] {
  return softmax(run?.(describePatch(patch)) ?? []).map((chance) => Math.log(chance + 1e-4));
}
