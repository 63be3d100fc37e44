import { between, type Random } from '../../../core/random.js';
import { radiansPerSample, SAMPLE_RATE } from '../../signal/signal.js';
import { crackleSize, randomFactor } from '../chance.js';
import type { Contact } from '../contact.js';
import { eventStrength, eventTimes, workRate, type Yielding } from '../force.js';
import { AUDIBLE_DECAYS, TOP_HZ } from '../ring.js';

/** Air trapped in a liquid, each pocket ringing at the pitch of its size. */
export interface Bubbles extends Yielding {
  model: 'bubbles';
  /** Bubbles a second under a full load. */
  perSecond: number;
  radiusMm: number;
  /** The spread of radii, as a standard deviation. */
  octaves: number;
  /** Damping beside that of clear water. */
  viscosity: number;
}

/** Minnaert's resonance of air in water: frequency times radius. */
const MINNAERT_HZ_MM = 3260;
const RANGE_DB = 20;
/** The most that pitch climbs in one decay time, as a bubble nears the surface. */
const MAX_RISE = 0.09;

export function renderBubbles(
  out: Float32Array,
  step: readonly Contact[],
  bubbles: Bubbles,
  random: Random,
): void {
  const work = workRate(step, bubbles, out.length, random);
  for (const start of eventTimes(work, bubbles.perSecond, random)) {
    const size = randomFactor(random, bubbles.octaves);
    const hertz = MINNAERT_HZ_MM / (bubbles.radiusMm * size);
    // Heat loss, then radiation: van den Doel's fit, per second.
    const damping = bubbles.viscosity * (0.043 * hertz + 0.0014 * hertz ** 1.5);
    const gain = (crackleSize(random, RANGE_DB) * eventStrength(work[start])) / size ** 0.3;
    const rise = between(random, 0, MAX_RISE);
    const length = Math.min(out.length - start, (AUDIBLE_DECAYS * SAMPLE_RATE) / damping);
    if (hertz * (1 + rise * AUDIBLE_DECAYS) > TOP_HZ) continue;
    const first = radiansPerSample(hertz);
    const climb = (first * rise * damping) / SAMPLE_RATE;
    const kept = Math.exp(-damping / SAMPLE_RATE);
    // A turning vector, whose turn itself grows a little each sample.
    let [x, y, cosine, sine] = [gain, 0, kept * Math.cos(first), kept * Math.sin(first)];
    for (let i = 0; i < length; i++) {
      // The neck takes about a cycle to pinch off.
      out[start + i] += y * Math.min(1, (first * i) / (2 * Math.PI));
      const turned = x * cosine - y * sine;
      y = x * sine + y * cosine;
      x = turned;
      cosine -= climb * sine;
      sine += climb * cosine;
    }
  }
}
