import { applyLayer, type DenseLayer, type Network, standardise } from '../../library/core/network.js';
import type { Random } from '../../library/core/random.js';

export interface Example {
  features: ArrayLike<number>;
  /** Whatever `slope` needs to know of the right answer. */
  answer: ArrayLike<number>;
}

export interface TrainOptions {
  /** The widths of the hidden layers, and then of the output. */
  widths: number[];
  epochs: number;
  /** The spread of the noise that is added to each standardised feature. */
  noise: number;
  /** The share of each weight that is lost in a step at a rate of 1. */
  decay: number;
  random: Random;
  /** Turns the outputs, in place, into the gradient of the loss. */
  slope(outputs: Float32Array, answer: ArrayLike<number>): void;
}

const BATCH = 64;
const RATE = 0.004;

/** Fits a network by Adam, at a rate that falls to nothing along a cosine. */
export function train(examples: Example[], options: TrainOptions): Network {
  const { widths, epochs, noise, decay, random } = options;
  const columns = Array.from(examples[0].features, (_, at) => at);
  const meanOf = (read: (features: ArrayLike<number>) => number): number =>
    examples.reduce((sum, { features }) => sum + read(features), 0) / examples.length;
  const means = columns.map((at) => meanOf((features) => features[at]));
  const spreads = columns.map((at) => Math.sqrt(meanOf((features) => (features[at] - means[at]) ** 2)) || 1);
  const sizes = [columns.length, ...widths];
  const blank = (): DenseLayer[] =>
    widths.map((width, depth) => ({
      weights: new Float32Array(width * sizes[depth]),
      biases: new Float32Array(width),
    }));
  const [layers, gradients, firsts, seconds] = [blank(), blank(), blank(), blank()];
  layers.forEach(({ weights }, depth) => {
    for (let at = 0; at < weights.length; at++) weights[at] = (random() - 0.5) * Math.sqrt(12 / sizes[depth]);
  });
  const network = { means, spreads, layers };
  const inputs = examples.map(({ features }) => standardise(network, features));
  const values = sizes.map((size) => new Float32Array(size));
  const errors = sizes.map((size) => new Float32Array(size));

  function learn(number: number): void {
    for (let at = 0; at < sizes[0]; at++)
      values[0][at] = inputs[number][at] + 3.46 * noise * (random() - 0.5);
    for (let depth = 0; depth < layers.length; depth++)
      applyLayer(layers[depth], values[depth], values[depth + 1], depth < layers.length - 1);
    errors[layers.length].set(values[layers.length]);
    options.slope(errors[layers.length], examples[number].answer);
    for (let depth = layers.length - 1; depth >= 0; depth--)
      passBack(
        layers[depth],
        gradients[depth],
        values[depth],
        errors[depth + 1],
        depth > 0 ? errors[depth] : undefined,
      );
  }

  const steps = Math.ceil((epochs * examples.length) / BATCH);
  for (let step = 1; step <= steps; step++) {
    for (let count = 0; count < BATCH; count++) learn(Math.floor(random() * examples.length));
    const rate = (RATE * Math.min(1, step / 200) * (1 + Math.cos((Math.PI * step) / steps))) / 2;
    const unbias = Math.sqrt(1 - 0.999 ** step);
    layers.forEach((layer, depth) => {
      for (const key of ['weights', 'biases'] as const) {
        const [own, slope, first, second] = [layer, gradients[depth], firsts[depth], seconds[depth]].map(
          (each) => each[key],
        );
        for (let at = 0; at < own.length; at++) {
          first[at] += 0.1 * (slope[at] - first[at]);
          second[at] += 0.001 * (slope[at] * slope[at] - second[at]);
          own[at] -= rate * ((unbias * first[at]) / (Math.sqrt(second[at]) + 1e-6) + decay * own[at]);
        }
        slope.fill(0);
      }
    });
  }
  return network;
}

function passBack(
  { weights }: DenseLayer,
  gradient: DenseLayer,
  inputs: Float32Array,
  errors: Float32Array,
  earlier: Float32Array | undefined,
): void {
  const slopes = gradient.weights;
  earlier?.fill(0);
  for (let row = 0; row < errors.length; row++) {
    const error = errors[row];
    if (error === 0) continue;
    const start = row * inputs.length;
    gradient.biases[row] += error;
    for (let at = 0; at < inputs.length; at++) slopes[start + at] += error * inputs[at];
    if (earlier)
      for (let at = 0; at < inputs.length; at++)
        if (inputs[at] > 0) earlier[at] += error * weights[start + at];
  }
}
