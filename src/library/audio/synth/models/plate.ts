import { between, type Random } from '../../../core/random.js';
import { toSamples } from '../../signal/signal.js';
import { randomFactor } from '../chance.js';
import type { Contact } from '../contact.js';
import { type Blow, strikeForce } from '../force.js';
import { type Mode, ring, TOP_HZ } from '../ring.js';

/** A struck plate held at its edges: a board, a sheet, a slab, or the sole itself. */
export interface Plate extends Blow {
  model: 'plate';
  /** It is the sole, or whatever else strikes, and not the floor. Default false. */
  striker?: boolean;
  lowestHz: number;
  /** Length over width. */
  aspect: number;
  /** Lower modes radiate poorly, as air slips from one side of a bend to the other. */
  radiatesHz: number;
  /** How long a mode at 1 kHz rings. */
  decayMs: number;
  /** Decay time goes as frequency to minus this power: near 1 for wood, under 0.5 for steel. */
  damping: number;
}

/** No two boards or panels of a floor are quite alike. */
const PANEL_OCTAVES = 0.1;
/** Fixings and flaws pull each mode off the ideal plate's. */
const MODE_OCTAVES = 0.04;
/** The foot stays on the plate and damps every mode, so that even steel does not ring like a gong. */
const FOOT_DAMPING_PER_SECOND = 12;

/** Above this many times the lowest, modes crowd closer than the ear can tell, and a few stand for all. */
const DISTINCT_MODES = 22;

/** Each contact lands on its own spot, and drives each mode by how much that mode moves there. */
export function renderPlate(out: Float32Array, step: readonly Contact[], plate: Plate, random: Random): void {
  const modes = plateModes(plate, random);
  for (const contact of step) {
    if (contact.strike === 0) continue;
    const force = strikeForce(contact, plate, random);
    const x = Math.PI * between(random, 0.15, 0.85);
    const y = Math.PI * between(random, 0.15, 0.85);
    for (const mode of modes) {
      const gain = mode.gain * Math.sin(mode.along * x) * Math.sin(mode.across * y);
      ring(out, toSamples(contact.seconds), force, {
        hertz: mode.hertz,
        decaySeconds: mode.decaySeconds,
        gain,
      });
    }
  }
}

/** A mode with its number of half waves each way. */
interface PlateMode extends Mode {
  along: number;
  across: number;
}

function plateModes(plate: Plate, random: Random): PlateMode[] {
  const unitHz = (plate.lowestHz * randomFactor(random, PANEL_OCTAVES)) / (1 + plate.aspect ** 2);
  const idealHz = (along: number, across: number): number =>
    unitHz * (along ** 2 + (across * plate.aspect) ** 2);
  const modes: PlateMode[] = [];
  for (let across = 1; idealHz(1, across) < TOP_HZ; across++) {
    for (let along = 1; idealHz(along, across) < TOP_HZ; along++) {
      const kept = Math.min(1, (DISTINCT_MODES * plate.lowestHz) / idealHz(along, across));
      if (random() > kept) continue;
      const hertz = idealHz(along, across) * randomFactor(random, MODE_OCTAVES);
      const freeSeconds =
        (plate.decayMs / 1000) * (1000 / hertz) ** plate.damping * randomFactor(random, 0.3);
      const decaySeconds = 1 / (1 / freeSeconds + FOOT_DAMPING_PER_SECOND);
      // The listener is off the plate's axis, so each mode arrives with its own strength and sign.
      const gain = between(random, -1, 1) / Math.hypot(1, plate.radiatesHz / hertz) / Math.sqrt(kept);
      modes.push({ along, across, hertz, decaySeconds, gain });
    }
  }
  return modes;
}
