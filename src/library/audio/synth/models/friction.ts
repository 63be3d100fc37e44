import { between, type Random } from '../../../core/random.js';
import { peakOf, SAMPLE_RATE } from '../../signal/signal.js';
import { crackleSize, eitherSign, nextWait, randomFactor } from '../chance.js';
import type { Contact } from '../contact.js';
import { addPulse, workRate, type Yielding } from '../force.js';
import { ring } from '../ring.js';

/** A sole sliding over a firm ground's texture. */
export interface Friction extends Yielding {
  model: 'friction';
  /** How far the sole slides from one bump to the next. */
  textureMm: number;
  /** The tallest bump over the lowest: small is a swish, large a rasp. */
  rangeDb: number;
  /** The middle of the resonances of sole and ground, and their spread to either side. */
  hertz: number;
  octaves: number;
  quality: number;
}

const FULL_SPEED_MM_PER_SECOND = 1200;
/** Speed changes both the number and the strength of knocks, so it need change less than the work does. */
const SPEED_POWER = 0.7;
const RESONANCES = 16;
/** At full speed a bump is crossed in this fraction of a cycle of the middle resonance. */
const CROSSING_CYCLES = 0.25;
/** Below this fraction of full speed the sole grips. */
const GRIP_SPEED = 0.08;
/** Speed is taken to be even for this many samples. */
const STRIDE = 8;
const LONGEST_PULSE_SAMPLES = 400;
/** Rubber catches and lets go about this often, which roughens a hiss into a scrape. */
const JUDDER_HZ = 130;
const JUDDER_DEPTH = 0.4;

/** Bumps are fixed in the ground, so a faster sole meets more of them, each harder and more briefly. */
export function renderFriction(
  out: Float32Array,
  step: readonly Contact[],
  ground: Friction,
  random: Random,
): void {
  const work = workRate(step, ground, out.length, random);
  const most = peakOf(work);
  const force = new Float32Array(out.length);
  let aheadMm = 0;
  let judder = 0;
  let judderHz = JUDDER_HZ;
  let depth = 0;
  const gripsAt = most * (GRIP_SPEED / 2) ** (1 / SPEED_POWER);
  let [first, last] = [out.length, 0];
  for (let i = 0; i < work.length; i += STRIDE) {
    const rate = work[i];
    if (rate <= gripsAt) continue;
    judder += (STRIDE * judderHz) / SAMPLE_RATE;
    if (judder >= 1) {
      // No two catches are alike, or it would buzz like a zip.
      judder = 0;
      judderHz = JUDDER_HZ * randomFactor(random, 0.9);
      depth = between(random, -JUDDER_DEPTH, JUDDER_DEPTH);
    }
    const speed = (rate / most) ** SPEED_POWER * (1 + depth * Math.sin(2 * Math.PI * judder));
    if (speed < GRIP_SPEED) continue;
    aheadMm -= (STRIDE * speed * FULL_SPEED_MM_PER_SECOND) / SAMPLE_RATE;
    for (; aheadMm < 0; aheadMm += ground.textureMm * nextWait(random)) {
      const impulse = (speed - GRIP_SPEED) * crackleSize(random, ground.rangeDb) * eitherSign(random);
      addPulse(
        force,
        (i + STRIDE * random()) / SAMPLE_RATE,
        CROSSING_CYCLES / (ground.hertz * speed),
        impulse,
      );
      first = Math.min(first, i);
      last = i;
    }
  }
  const sliding = force.subarray(first, last + LONGEST_PULSE_SAMPLES);
  for (let mode = 0; mode < RESONANCES; mode++) {
    const place = (2 * (mode + random())) / RESONANCES - 1;
    const hertz = ground.hertz * 2 ** (place * ground.octaves);
    const decaySeconds = (ground.quality * randomFactor(random, 0.4)) / (Math.PI * hertz);
    const gain = between(random, -1, 1) * Math.sqrt(hertz / ground.hertz) * (1 - 0.8 * place ** 2);
    ring(out, first, sliding, { hertz, decaySeconds, gain });
  }
}
