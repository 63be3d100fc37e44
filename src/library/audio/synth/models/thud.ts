import type { Random } from '../../../core/random.js';
import { toSamples } from '../../signal/signal.js';
import { randomFactor } from '../chance.js';
import type { Contact } from '../contact.js';
import { type Blow, strikeForce } from '../force.js';
import { ring } from '../ring.js';

/** The foot's mass bouncing on soft ground, which soaks up everything but a few low, brief modes. */
export interface Thud extends Blow {
  model: 'thud';
  hertz: number;
  /** Roughly how many swings are heard. */
  quality: number;
}

/** Frequency ratio and gain of the bounce, then of a soft layer's standing waves over a firm base. */
const LAYER_MODES = [
  [1, 1],
  [1.7, 0.7],
  [3, 0.6],
  [5, 0.5],
  [7, 0.4],
] as const;

export function renderThud(out: Float32Array, step: readonly Contact[], thud: Thud, random: Random): void {
  for (const contact of step) {
    if (contact.strike === 0) continue;
    const force = strikeForce(contact, thud, random);
    for (const [ratio, gain] of LAYER_MODES) {
      const hertz = thud.hertz * ratio * randomFactor(random, 0.2);
      ring(out, toSamples(contact.seconds), force, {
        hertz,
        decaySeconds: thud.quality / (Math.PI * hertz),
        gain: gain * randomFactor(random, 0.6),
      });
    }
  }
}
