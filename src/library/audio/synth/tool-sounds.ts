import type { Random } from '../../core/random.js';
import { SAMPLE_RATE, toSamples } from '../signal/signal.js';
import { addBand } from './ambience/air.js';
import { crackleSize, nextWait, randomFactor } from './chance.js';
import { ring } from './ring.js';

type Fill = (out: Float32Array, random: Random) => void;
/** When it strikes, its lowest mode, how hard, and how long it rings. */
type Knock = readonly [seconds: number, hertz: number, force: number, decaySeconds: number];

/** The modes of a small, stiff part, as multiples of the lowest. */
const PART_MODES = [1, 1.59, 2.31, 3.4, 4.7, 6.2];

function addKnocks(out: Float32Array, random: Random, knocks: readonly Knock[]): void {
  for (const [seconds, hertz, force, decay] of knocks) {
    for (const ratio of PART_MODES) {
      ring(out, toSamples(seconds), Float32Array.of(force * randomFactor(random, 0.4)), {
        hertz: hertz * ratio * randomFactor(random, 0.05),
        decaySeconds: decay / Math.sqrt(ratio),
        gain: 1 / Math.sqrt(ratio),
      });
    }
  }
}

/** Noise that starts at once and dies away. */
function addBurst(out: Float32Array, random: Random, hertz: number, gain: number, decay: number): void {
  const decays = out.length / SAMPLE_RATE / decay;
  const centre = hertz * randomFactor(random, 0.12);
  const level = (progress: number): number => gain * Math.exp(-progress * decays);
  addBand(out, random, 0.7, () => centre, level);
}

/** Noise that swells and fades over `seconds`, highest at its loudest: a slide, or a blade in the air. */
function addRush(out: Float32Array, random: Random, hertz: number, gain: number, seconds: number): void {
  const spans = out.length / SAMPLE_RATE / seconds;
  const arch = (progress: number): number => Math.sin(Math.PI * Math.min(1, progress * spans)) ** 2;
  const centre = hertz * randomFactor(random, 0.15);
  const pitch = (progress: number): number => centre * (0.4 + 0.6 * arch(progress));
  addBand(out, random, 2.2, pitch, (progress) => gain * arch(progress));
}

/** A crack, a boom and the action cycling. It is dry and short: the room adds the tail. */
function shot(boomHertz: number, decay: number, cycleSeconds: number): Fill {
  return (out, random) => {
    addBurst(out, random, 4200, 0.9, decay / 5);
    addBurst(out, random, 1100, 0.7, decay / 2);
    addBurst(out, random, 2 * boomHertz, 0.45, decay);
    const boom = { hertz: boomHertz * randomFactor(random, 0.1), decaySeconds: decay / 2, gain: 1 };
    ring(out, 0, Float32Array.of(1), boom);
    // Air that is driven this hard flattens the peaks.
    out.set(out.map((sample) => Math.tanh(1.5 * sample)));
    addKnocks(out, random, [[cycleSeconds, 1500, 0.1, 0.007]]);
  };
}

/** A part that slides for `seconds`, and what it strikes. */
function action(hertz: number, seconds: number, ...knocks: Knock[]): Fill {
  return (out, random) => {
    addRush(out, random, hertz, 0.1, seconds);
    addKnocks(out, random, knocks);
  };
}

export const pistolShot = shot(150, 0.055, 0.06);
export const rifleShot = shot(115, 0.032, 0.04);
export const dryClick = action(3000, 0.02, [0, 1300, 0.4, 0.003], [0.02, 1900, 1, 0.005]);
export const magazineOut = action(2200, 0.16, [0, 1400, 0.6, 0.004], [0.03, 700, 0.4, 0.008]);
export const magazineIn = action(
  1800,
  0.07,
  [0, 900, 0.4, 0.004],
  [0.06, 380, 1, 0.012],
  [0.07, 1700, 0.6, 0.006],
);
export const rack = action(
  3200,
  0.11,
  [0, 1200, 0.5, 0.006],
  [0.12, 620, 1, 0.012],
  [0.125, 2100, 0.6, 0.014],
);
export const equip = action(1300, 0.2, [0.11, 520, 0.15, 0.008], [0.17, 1600, 0.2, 0.008]);

export function swish(out: Float32Array, random: Random): void {
  addRush(out, random, 2600, 1, 0.2);
  addRush(out, random, 700, 0.5, 0.22);
}

/** Pieces that land ever more rarely and softly. */
function addLitter(out: Float32Array, random: Random, hertz: number, force: number, decay: number): void {
  const span = (0.7 * out.length) / SAMPLE_RATE;
  for (let at = 0.01; at < span; at += nextWait(random) * (0.008 + 0.1 * at)) {
    const size = force * crackleSize(random, 10) * (1 - at / span);
    addKnocks(out, random, [[at, hertz * randomFactor(random, 0.5), size, decay]]);
  }
}

/** Cartridges poured from a box, and its lid. */
export function refill(out: Float32Array, random: Random): void {
  addLitter(out, random, 2400, 0.25, 0.014);
  addKnocks(out, random, [
    [0, 420, 0.7, 0.015],
    [0.36, 330, 0.8, 0.02],
  ]);
}

/** A board that splits, and its splinters falling. */
export function shatter(out: Float32Array, random: Random): void {
  addBurst(out, random, 1900, 0.7, 0.025);
  addKnocks(out, random, [[0, 190, 0.8, 0.035]]);
  addLitter(out, random, 750, 0.22, 0.007);
}
