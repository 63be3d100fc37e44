import { between, type Random } from '../../core/random.js';
import { SAMPLE_RATE, toSamples } from '../signal/signal.js';
import { nextWait, randomFactor } from './chance.js';
import type { Action, Contact } from './contact.js';

/** How a sole meets a solid. */
export interface Blow {
  /** How long the sole is squeezed: the shorter, the brighter. */
  contactMs: number;
  /** The tread's separate touches, as a fraction of the blow. */
  roughness: number;
}

const TREAD_TOUCHES = 12;
const TREAD_SECONDS = 0.004;

/** The force of one strike over time: a Hertzian pulse, and the tread's smaller ones as it flattens. */
export function strikeForce(contact: Contact, blow: Blow, random: Random): Float32Array {
  const seconds = (blow.contactMs / 1000) * contact.softness;
  const span = 5 * TREAD_SECONDS * contact.softness;
  const force = new Float32Array(toSamples(span + seconds) + 4);
  addPulse(force, 0, seconds, contact.strike);
  for (let touch = 0; touch < TREAD_TOUCHES; touch++) {
    const progress = random() ** 2;
    const impulse = contact.strike * blow.roughness * random() * Math.exp(-3 * progress);
    addPulse(force, progress * span, seconds * between(random, 0.1, 0.6), impulse);
  }
  return force;
}

/** Adds to `force` a tap that starts `at` a time in seconds. */
export function addPulse(force: Float32Array, at: number, seconds: number, impulse: number): void {
  const start = toSamples(at);
  const pulse = tap(seconds);
  for (let i = 0; i < pulse.length; i++) force[start + i] += impulse * pulse[i];
}

/** By their length in samples. */
const taps: Float32Array[] = [];

/** The force between two elastic bodies that touch for this long (Hertz's law), with an impulse of 1. It is shared. */
export function tap(seconds: number): Float32Array {
  const length = Math.max(1, toSamples(seconds));
  if (taps[length]) return taps[length];
  const pulse = new Float32Array(length).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 1.5);
  const impulse = pulse.reduce((sum, value) => sum + value, 0);
  taps[length] = pulse.map((value) => value / impulse);
  return taps[length];
}

/** How loose ground answers one of the foot's actions over time. */
export interface Yielding {
  action: Action;
  /** How long the ground takes to give way. */
  riseMs: number;
  /** How long it takes to come to rest. */
  settleMs: number;
  /** How long after the action it starts, as spray needs time to fall. Default 0. */
  delayMs?: number;
  /** The fraction of it that goes on creeping under the load. Default 0.1. */
  creep?: number;
  /** How unevenly it gives way, in octaves. Default 0.4. */
  fits?: number;
}

/** Ground gives way in fits and starts about this long. */
const FIT_SECONDS = 0.014;
const FIT_OCTAVES = 0.4;
/** Under a standing load some of it goes on creeping, this many times slower than it settled. */
const CREEP_FRACTION = 0.1;
const CREEP_SLOWNESS = 3.5;
const AT_REST = 1e-3;
/** The fraction of a held effort that is spent by its end. */
const HOLD_FALL = 0.75;

/** The rate at which the foot works on the ground, for each sample. Its peak is near 1. */
export function workRate(
  step: readonly Contact[],
  ground: Yielding,
  length: number,
  random: Random,
): Float32Array {
  const work = new Float32Array(length);
  for (const contact of step) {
    const amount = contact[ground.action];
    if (amount === 0) continue;
    const start = toSamples(contact.seconds + (ground.delayMs ?? 0) / 1000);
    const rise = toSamples(ground.riseMs / 1000) * randomFactor(random, 0.25);
    const settle = toSamples(ground.settleMs / 1000) * randomFactor(random, 0.25);
    const hold = toSamples(contact.hold);
    const moving = Math.min(Math.ceil(rise) + hold, length - start);
    for (let i = 0; i < moving; i++) {
      const held = (i - rise) / hold;
      work[start + i] += amount * (i < rise ? i / rise : 1 - HOLD_FALL * Math.min(1, held * Math.sqrt(held)));
    }
    const left = amount * (hold > 0 ? 1 - HOLD_FALL : 1);
    const creepFraction = ground.creep ?? CREEP_FRACTION;
    let [settling, creeping] = [left * (1 - creepFraction), left * creepFraction];
    const [kept, crept] = [Math.exp(-1 / settle), Math.exp(-1 / (settle * CREEP_SLOWNESS))];
    for (let i = start + moving; i < length && settling + creeping > AT_REST; i++) {
      work[i] += settling + creeping;
      settling *= kept;
      creeping *= crept;
    }
  }
  const fit = toSamples(FIT_SECONDS);
  let from = 1;
  for (let start = 0; start < length; start += fit) {
    const to = randomFactor(random, ground.fits ?? FIT_OCTAVES);
    for (let i = Math.min(fit, length - start) - 1; i >= 0; i--)
      work[start + i] *= from + ((to - from) * i) / fit;
    from = to;
  }
  return work;
}

/** The fraction of a fall in work that makes events rarer. The rest makes them weaker. */
const RARER_FRACTION = 0.4;

/** The amplitude of an event, such that the sound's power follows the square of the work rate. */
export function eventStrength(rate: number): number {
  return rate ** (1 - RARER_FRACTION / 2);
}

/** Work is taken to be even for this long. */
const EVEN_SAMPLES = 32;

/** The samples at which chance events fall, `perSecond` of them at a work rate of 1. */
export function eventTimes(work: Float32Array, perSecond: number, random: Random): number[] {
  const times: number[] = [];
  let due = nextWait(random);
  for (let start = 0; start < work.length; start += EVEN_SAMPLES) {
    const span = Math.min(EVEN_SAMPLES, work.length - start);
    const expected = (work[start + (span >> 1)] ** RARER_FRACTION * perSecond * span) / SAMPLE_RATE;
    for (; due < expected; due += nextWait(random)) times.push(start + Math.floor((span * due) / expected));
    due -= expected;
  }
  return times;
}
