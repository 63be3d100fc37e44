import { between, type Random } from '../core/random.js';
import { SAMPLE_RATE, toSamples } from '../signal/signal.js';
import { nextWait, scatter } from './chance.js';
import type { Action, Contact } from './contact.js';

/** How a sole meets a solid. */
export interface Blow {
  /** How long the sole is squeezed: the shorter, the brighter. */
  contactMs: number;
  /** The tread's separate touches, as a share of the blow. */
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
    const share = random() ** 2;
    const impulse = contact.strike * blow.roughness * random() * Math.exp(-3 * share);
    addPulse(force, share * span, seconds * between(random, 0.1, 0.6), impulse);
  }
  return force;
}

/** Adds to `force` a tap that starts `at` a time in seconds. */
export function addPulse(force: Float32Array, at: number, seconds: number, impulse: number): void {
  const start = toSamples(at);
  tap(seconds).forEach((value, i) => {
    force[start + i] += impulse * value;
  });
}

/** The force between two elastic bodies that touch for this long (Hertz's law), with an impulse of 1. */
export function tap(seconds: number): Float32Array {
  const length = Math.max(1, toSamples(seconds));
  const pulse = new Float32Array(length).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 1.5);
  const impulse = pulse.reduce((sum, value) => sum + value, 0);
  return pulse.map((value) => value / impulse);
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
}

/** Ground gives way in fits and starts about this long. */
const FIT_SECONDS = 0.014;
const FIT_OCTAVES = 0.4;
/** Under a standing load some of it goes on creeping, this many times slower than it settled. */
const CREEP_SHARE = 0.1;
const CREEP_SLOWNESS = 2.5;
/** The share of a held effort that is spent by its end. */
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
    const rise = toSamples(ground.riseMs / 1000) * scatter(random, 0.25);
    const settle = toSamples(ground.settleMs / 1000) * scatter(random, 0.25);
    const hold = toSamples(contact.hold);
    for (let i = 0; start + i < length; i++) {
      const held = Math.min(hold, Math.max(0, i - rise));
      const since = (i - rise - held) / settle;
      const braking = hold > 0 ? 1 - HOLD_FALL * (held / hold) ** 1.5 : 1;
      const settling = (1 - CREEP_SHARE) * Math.exp(-since) + CREEP_SHARE * Math.exp(-since / CREEP_SLOWNESS);
      work[start + i] += amount * braking * (i < rise ? i / rise : settling);
    }
  }
  const fit = toSamples(FIT_SECONDS);
  let from = 1;
  let to = 1;
  return work.map((value, i) => {
    if (i % fit === 0) [from, to] = [to, scatter(random, FIT_OCTAVES)];
    return value * (from + ((to - from) * (i % fit)) / fit);
  });
}

/** The share of a fall in work that makes events rarer. The rest makes them weaker. */
const RARER_SHARE = 0.4;

/** The amplitude of an event, such that the sound's power follows the square of the work rate. */
export function eventStrength(rate: number): number {
  return rate ** (1 - RARER_SHARE / 2);
}

/** The samples at which chance events fall, `perSecond` of them at a work rate of 1. */
export function eventTimes(work: Float32Array, perSecond: number, random: Random): number[] {
  const times: number[] = [];
  let due = nextWait(random);
  work.forEach((rate, i) => {
    for (due -= (rate ** RARER_SHARE * perSecond) / SAMPLE_RATE; due < 0; due += nextWait(random))
      times.push(i);
  });
  return times;
}
