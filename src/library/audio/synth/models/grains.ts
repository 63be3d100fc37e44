import { between, type Random } from '../../../core/random.js';
import { toSamples } from '../../signal/signal.js';
import { crackleSize, eitherSign, nextWait, randomFactor } from '../chance.js';
import type { Contact } from '../contact.js';
import { eventStrength, eventTimes, tap, workRate, type Yielding } from '../force.js';
import { ring } from '../ring.js';

/** Many small bodies that collide or break: stones, grit, blades, crystals, drops. */
export interface Grains extends Yielding {
  model: 'grains';
  /** Events a second under a full load. */
  perSecond: number;
  /** The pitch of a grain of middle size. */
  hertz: number;
  /** The spread of sizes, as a standard deviation of pitch. */
  octaves: number;
  /** About 2 for a dull crumb, 20 for a clinking stone. */
  quality: number;
  /** The loudest event over the quietest: small is a hiss, large a crackle. */
  rangeDb: number;
  /** Crushing: how many neighbours each event brings down with it, on average. Default 0. */
  avalanche?: number;
}

/** The mean time from one failure in an avalanche to the next, and the fraction of strength passed on. */
const AVALANCHE_SECONDS = 0.0012;
const AVALANCHE_FADE = 0.85;
/** A bigger grain stays in contact for longer: about this fraction of its own cycle. */
const CONTACT_CYCLES = 0.4;

/** Events come as fast as the foot works the ground, and each rings a grain of its own size. */
export function renderGrains(
  out: Float32Array,
  step: readonly Contact[],
  grains: Grains,
  random: Random,
): void {
  const work = workRate(step, grains, out.length, random);
  const spreads = 1 - 1 / (1 + (grains.avalanche ?? 0));
  for (const time of eventTimes(work, grains.perSecond, random)) {
    let strength = crackleSize(random, grains.rangeDb) * eventStrength(work[time]);
    let at = time;
    do {
      ringGrain(out, at, strength, grains, random);
      at += toSamples(AVALANCHE_SECONDS * nextWait(random));
      strength *= AVALANCHE_FADE;
    } while (random() < spreads);
  }
}

function ringGrain(out: Float32Array, at: number, strength: number, grains: Grains, random: Random): void {
  let hertz = grains.hertz * randomFactor(random, grains.octaves);
  // Small grains ring for less time; this leaves every size the same fraction of the energy.
  let gain = strength * eitherSign(random) * Math.sqrt(hertz / grains.hertz);
  const force = tap(CONTACT_CYCLES / hertz);
  for (let partial = 0; partial < 2; partial++) {
    ring(out, at, force, { hertz, decaySeconds: grains.quality / (Math.PI * hertz), gain });
    // An irregular body has no harmonic series.
    hertz *= between(random, 1.3, 2.2);
    gain *= between(random, -0.8, 0.8);
  }
}
