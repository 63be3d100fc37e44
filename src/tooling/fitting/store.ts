import { writeFileSync } from 'node:fs';
import type { Network, StoredNetwork } from '../../library/core/network.js';

const round = (values: ArrayLike<number>): number[] =>
  Array.from(values, (value) => Number(value.toPrecision(4)));

export function storeNetwork({ means, spreads, layers }: Network): StoredNetwork {
  return {
    means: round(means),
    spreads: round(spreads),
    layers: layers.map(({ weights, biases }) => {
      const [step] = round([weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 126]);
      const bytes = Int8Array.from(weights, (weight) => Math.round(weight / step));
      return { step, weights: Buffer.from(bytes.buffer).toString('base64'), biases: round(biases) };
    }),
  };
}

export function writeWeights(path: string, weights: StoredNetwork): void {
  writeFileSync(path, `${JSON.stringify(weights)}\n`);
}
