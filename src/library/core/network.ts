/** Each output is its bias plus its row of `weights` times the inputs. */
export interface DenseLayer {
  weights: Float32Array;
  biases: Float32Array;
}

/** Rectified layers, which take features less their mean and over their spread. */
export interface Network {
  means: number[];
  spreads: number[];
  layers: DenseLayer[];
}

/** A network as it is kept: each layer's weights are signed bytes in base 64, times `step`. */
export interface StoredNetwork extends Omit<Network, 'layers'> {
  layers: { step: number; weights: string; biases: number[] }[];
}

/** A feature further than this many spreads from its mean says no more. */
const FARTHEST = 5;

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
    target[at] = Math.max(-FARTHEST, Math.min(FARTHEST, (features[at] - means[at]) / spreads[at]));
  return target;
}

export function applyLayer(
  { weights, biases }: DenseLayer,
  inputs: Float32Array,
  outputs: Float32Array,
  rectified: boolean,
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
  if (rectified) for (let row = 0; row <= last; row++) if (outputs[row] < 0) outputs[row] = 0;
}

/** Chances that sum to 1, from log odds. */
export function softmax(odds: ArrayLike<number>): number[] {
  const most = Math.max(...Array.from(odds));
  const raised = Array.from(odds, (value) => Math.exp(value - most));
  const total = raised.reduce((sum, value) => sum + value);
  return raised.map((value) => value / total);
}

/** Makes the function that runs `network`. It makes no garbage, and the next call overwrites its outputs. */
export function createRunner(network: Network): (features: ArrayLike<number>) => Float32Array {
  const { means, layers } = network;
  const values = [means, ...layers.map(({ biases }) => biases)].map(({ length }) => new Float32Array(length));
  return (features) => {
    standardise(network, features, values[0]);
    for (let depth = 0; depth < layers.length; depth++)
      applyLayer(layers[depth], values[depth], values[depth + 1], depth < layers.length - 1);
    return values[layers.length];
  };
}
