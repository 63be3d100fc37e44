import type { Random } from '../../../core/random.js';
import { SAMPLE_RATE } from '../../signal/signal.js';
import { randomFactor } from '../chance.js';
import type { Contact } from '../contact.js';
import { tap, workRate, type Yielding } from '../force.js';
import { ring } from '../ring.js';

/**
 * A bond that holds, lets go and holds again: snow squeaking as it packs, a board creaking, or
 * the suction of mud, whose seal leaks in gulps into the hollow under the sole.
 */
export interface StickSlip extends Yielding {
  model: 'stick-slip';
  /** Slips a second under a full load. */
  perSecond: number;
  /** How much the bond's strength varies, in octaves: small is a tone, large a rattle. */
  unevenness: number;
  /** The lowest resonance of the body or hollow that each slip knocks. */
  hertz: number;
  /** How far that pitch has moved, in octaves, when the foot is done. */
  glide: number;
  quality: number;
}

const RESONANCE_RATIOS = [1, 1.9, 3.3];
/** A slip lasts about this fraction of a cycle of the lowest resonance. */
const RELEASE_CYCLES = 0.25;

export function renderStickSlip(
  out: Float32Array,
  step: readonly Contact[],
  bond: StickSlip,
  random: Random,
): void {
  const work = workRate(step, bond, out.length, random);
  let total = 0;
  for (let i = 0; i < work.length; i++) total += work[i];
  const ratios = RESONANCE_RATIOS.map((ratio) => ratio * randomFactor(random, 0.2));
  const force = tap(RELEASE_CYCLES / bond.hertz);
  let done = 0;
  let strain = 0;
  let holds = 1;
  for (let i = 0; i < work.length; i++) {
    const rate = work[i];
    done += rate;
    strain += (rate * bond.perSecond) / SAMPLE_RATE;
    if (strain < holds) continue;
    for (const ratio of ratios) {
      const hertz = bond.hertz * ratio * 2 ** ((bond.glide * done) / total);
      const gain = strain * rate;
      ring(out, i, force, { hertz, decaySeconds: bond.quality / (Math.PI * hertz), gain });
    }
    strain = 0;
    holds = randomFactor(random, bond.unevenness);
  }
}
