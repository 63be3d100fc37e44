import { fromDecibels, toSamples } from '../../../src/library/audio/signal/signal.js';
import { between, createRandom } from '../../../src/library/core/random.js';

/** A take of `count` heel-and-toe steps in a room, over a noise floor. */
export function makeTake(
  seed,
  { count = 1, period = 0.6, toe = 0.1, noiseDb = -60, reverb = 0.05, gain = 0.3 } = {},
) {
  const random = createRandom(seed);
  const take = new Float32Array(toSamples(0.8 + count * period * 1.06)).map(
    () => 0.02 + between(random, -1, 1) * gain * fromDecibels(noiseDb),
  );
  function strike(seconds, level) {
    const first = toSamples(seconds);
    const [fast, slow, length] = [0.015, reverb, 5 * reverb].map(toSamples);
    for (let i = 0; i < length && first + i < take.length; i++) {
      const decay = Math.exp(-i / fast) + 0.1 * Math.exp(-i / slow);
      take[first + i] += level * decay * between(random, -1, 1);
    }
  }
  for (let step = 0, time = 0.3; step < count; step++, time += period * between(random, 0.95, 1.05)) {
    const level = gain * fromDecibels(between(random, -3, 3));
    strike(time, level);
    strike(time + toe, level * between(random, 0.3, 1.1));
  }
  return take;
}
