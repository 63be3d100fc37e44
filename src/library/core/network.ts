/** Each output is its bias plus its row of `weights` times the inputs. */
export interface Layer {
  weights: Float32Array;
  biases: Float32Array;
}

/** Rectified layers, which take features less their mean and over their spread. */
export interface Network {
  means: number[];
  spreads: number[];
  layers: Layer[];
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
  { weights, biases }: Layer,
  inputs: Float32Array,
  outputs: Float32Array,
  rectified: boolean,
): void {
  for (let row = 0; row < biases.length; row++) {
    let sum = biases[row];
    for (let at = 0, start = row * inputs.length; at < inputs.length; at++)
      sum += weights[start + at] * inputs[at];
    outputs[row] = rectified && sum < 0 ? 0 : sum;
  }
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
