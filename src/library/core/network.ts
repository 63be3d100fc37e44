import { clamp } from './math.js';

/** Each output is its bias plus its row of `weights` times the inputs. */
export interface DenseLayer {
  weights: Float32Array;
  biases: Float32Array;
}

/** A multilayer perceptron with ReLU hidden layers. `means` and `spreads` (standard deviations) standardise its inputs. */
export interface Network {
  means: number[];
  spreads: number[];
  layers: DenseLayer[];
}

/** A network as it is stored: each layer's weights are signed bytes in base 64, times `step`. */
export interface StoredNetwork extends Omit<Network, 'layers'> {
  layers: { step: number; weights: string; biases: number[] }[];
}

/** Standardised features are clamped to this many standard deviations. */
const MAX_Z_SCORE = 5;

export function readNetwork(stored: StoredNetwork): Network {
  const layers = stored.layers.map(({ step, weights, biases }) => ({
    weights: Float32Array.from(atob(weights), (letter) => step * ((letter.charCodeAt(0) << 24) >> 24)),
    biases: Float32Array.from(biases),
  }));
  return { ...stored, layers };
}

export function standardise(
  { means, spreads }: Network,
  features: ArrayLike<number>,
  target = new Float32Array(means.length),
): Float32Array {
  for (let at = 0; at < target.length; at++)
    target[at] = clamp((features[at] - means[at]) / spreads[at], -MAX_Z_SCORE, MAX_Z_SCORE);
  return target;
}

export function applyLayer(
  { weights, biases }: DenseLayer,
  inputs: Float32Array,
  outputs: Float32Array,
  applyRelu: boolean,
): void {
  const width = inputs.length;
  const last = biases.length - 1;
  // Four rows at once share each read of an input, and their sums do not wait on one another.
  for (let first = 0; first <= last; first += 4) {
    const second = Math.min(first + 1, last);
    const third = Math.min(first + 2, last);
    const fourth = Math.min(first + 3, last);
    let a = biases[first];
    let b = biases[second];
    let c = biases[third];
    let d = biases[fourth];
    for (let at = 0; at < width; at++) {
      const input = inputs[at];
      if (input === 0) continue;
      a += weights[first * width + at] * input;
      b += weights[second * width + at] * input;
      c += weights[third * width + at] * input;
      d += weights[fourth * width + at] * input;
    }
    outputs[first] = a;
    outputs[second] = b;
    outputs[third] = c;
    outputs[fourth] = d;
  }
  if (applyRelu) for (let row = 0; row <= last; row++) if (outputs[row] < 0) outputs[row] = 0;
}

/** Probabilities that sum to 1. */
export function softmax(logits: ArrayLike<number>): number[] {
  const max = Math.max(...Array.from(logits));
  const exponentials = Array.from(logits, (value) => Math.exp(value - max));
  const total = exponentials.reduce((sum, value) => sum + value);
  return exponentials.map((value) => value / total);
}

/** Makes the function that runs `network`. It makes no garbage, and the next call overwrites its outputs. */
export function createInference(network: Network): (features: ArrayLike<number>) => Float32Array {
  const { means, layers } = network;
  const values = [means, ...layers.map(({ biases }) => biases)].map(({ length }) => new Float32Array(length));
  return (features) => {
    standardise(network, features, values[0]);
    for (let depth = 0; depth < layers.length; depth++)
      applyLayer(layers[depth], values[depth], values[depth + 1], depth < layers.length - 1);
    return values[layers.length];
  };
}
