import { lerp } from '../../core/math.js';

/** The most that an MP3 encoder adds at either end: its delay, or up to two frames, at any common rate. */
const MOST_PADDING_SECONDS = 0.11;
/** Of the level just past the padding: above the ripple that MP3 spreads into it. */
const EDGE_FRACTION = 0.15;
/** A shorter dip is only the wave passing through zero. */
const LEAST_PADDING_SECONDS = 0.005;
const BLEND_SECONDS = 0.01;
/** One period of 50 Hz, so that a hum can be joined in phase. */
const SEARCH_SECONDS = 0.02;

/**
 * Makes decoded MP3 loop without a gap or a click, and returns the samples to loop between. It drops
 * the encoder's padding and blends the end, in place, into what leads up to the start. A clip without
 * padding, or with a silence of its own at the loop point, is left as it is.
 */
export function makeGapless(channels: readonly Float32Array[], rate: number): [start: number, end: number] {
  const { length } = channels[0];
  const reach = Math.min(Math.round(MOST_PADDING_SECONDS * rate), length >> 1);
  const blend = Math.round(BLEND_SECONDS * rate);
  const search = Math.round(SEARCH_SECONDS * rate);
  const [head, tail] = [new Float32Array(reach), new Float32Array(reach)];
  let peak = 0;
  for (const samples of channels) {
    for (let i = 0; i < reach; i++) {
      head[i] = Math.max(head[i], Math.abs(samples[i]));
      tail[i] = Math.max(tail[i], Math.abs(samples[length - 1 - i]));
      peak = Math.max(peak, head[i], tail[i]);
    }
  }
  const edge = peak * EDGE_FRACTION;
  const first = head.findIndex((level) => level > edge);
  const trailing = tail.findIndex((level) => level > edge);
  const last = length - trailing;
  const isPadded = first >= 0 && trailing >= 0 && first + trailing >= LEAST_PADDING_SECONDS * rate;
  if (!isPadded || last - first < 2 * blend + search) return [0, length];

  let end = last;
  let best = -Infinity;
  for (let candidate = last; candidate > last - search; candidate--) {
    const likeness = correlation(channels[0], first, candidate - blend, blend);
    if (likeness > best) [end, best] = [candidate, likeness];
  }
  for (const samples of channels) {
    for (let i = 0; i < blend; i++) {
      const progress = (i + 1) / blend;
      // Unlike waves add up to less than like ones, which would be heard as a dip.
      const power = 1 - 2 * progress * (1 - progress) * (1 - Math.max(0, best));
      const at = end - blend + i;
      samples[at] = lerp(samples[at], samples[first + i], progress) / Math.sqrt(power);
    }
  }
  return [first + blend, end];
}

function correlation(samples: Float32Array, a: number, b: number, count: number): number {
  let [both, powerA, powerB] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    both += samples[a + i] * samples[b + i];
    powerA += samples[a + i] ** 2;
    powerB += samples[b + i] ** 2;
  }
  return both / Math.sqrt(powerA * powerB) || 0;
}
