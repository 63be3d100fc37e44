import { clamp, type Quat, type Vec3 } from '../../core/math.js';
import { createRunner, type Network } from '../../core/network.js';
import type { Course } from './course.js';
import { describeTrail, FEATURE_COUNT } from './features.js';
import { OUTPUT } from './outputs.js';
import { CHANNEL, createTrail, TICKS_PER_SECOND } from './trail.js';

type Progress = Pick<Course, 'walking' | 'owed'>;

/** Foretells from the phase of a head's motion when a foot lands. */
export interface HeadContacts {
  /** Of the last contact: the log odds of the right foot, and the metres a second of fall that it takes up. */
  readonly last: { right: number; both: boolean; impact: number };
  /** The log odds that the feet are not planted. */
  readonly stepping: number;
  /** Whether a foot lands in this frame. Less will do in a walk, and less again when a step is due by distance. */
  update(neck: Vec3, orientation: Quat, progress: Progress, seconds: number): boolean;
  forget(): void;
}

/** Chances of a contact. In a walk one is expected, and from a standstill it must be plain. */
export const CHANCE = { afoot: 0.4, standing: 0.5, over: 0.3, fall: 0.5 };
/** The log odds of stepping that a contact needs. */
export const STEPPING = { afoot: -0.5, second: 0.5, standing: 3.2, rate: 0.3 };
/** Ticks: the least between two contacts, the most between two of one rhythm, and the least to judge by. */
export const TICKS = { gap: 13, rhythm: 84, known: 9, flight: 40 };
export const RHYTHM = {
  rate: 0.7,
  odds: 4,
  early: 0.4,
  late: 0.2,
  lost: 1.4,
  steady: 0.3,
  side: 1,
  due: 1,
  second: 14,
};
/** Nobody lands who did not rise this fast, in metres a second. */
export const JUMP = { rise: 0.6 };

export function createHeadContacts(network: Network): HeadContacts {
  const run = createRunner(network);
  const trail = createTrail();
  const features = new Float32Array(FEATURE_COUNT);
  /** `quiet` is the ticks since a contact. `hinted` is the same for one too doubtful to sound, on the side `hint`. */
  const now = {
    odds: -9,
    period: Infinity,
    chance: 0,
    peak: 0,
    quiet: Infinity,
    hinted: Infinity,
    hint: 0,
    sinceRise: Infinity,
    sinceDoubt: Infinity,
    pending: 0,
  };
  let isArmed = true;

  function judge({ walking, owed }: Progress): boolean {
    const climb = trail.values[trail.indexOf(0) + CHANNEL.y] - trail.values[trail.indexOf(4) + CHANNEL.y];
    now.sinceRise = (climb * TICKS_PER_SECOND) / 4 > JUMP.rise ? 0 : now.sinceRise + 1;
    now.quiet++;
    now.hinted++;
    now.sinceDoubt++;
    if (trail.known < TICKS.known) return false;
    describeTrail(trail, features);
    const outputs = run(features);
    const right = outputs[OUTPUT.right];
    const both = outputs[OUTPUT.both] > 0 && now.sinceRise < TICKS.flight;
    now.odds += RHYTHM.rate * (outputs[OUTPUT.contact] - now.odds);
    // People keep their rhythm, so a contact is less likely before its time and more likely after.
    const lateness =
      now.period < TICKS.rhythm && now.quiet < RHYTHM.lost * now.period ? now.quiet / now.period - 1 : 0;
    const prior = RHYTHM.odds * clamp(Math.max(lateness, owed - RHYTHM.due), -RHYTHM.early, RHYTHM.late);
    now.chance = 1 / (1 + Math.exp(-now.odds - (isArmed ? prior : 0)));
    contacts.stepping += STEPPING.rate * (outputs[OUTPUT.stepping] - contacts.stepping);
    now.peak = Math.max(now.peak, now.chance);
    if (!isArmed)
      isArmed = now.quiet >= TICKS.gap && now.chance < Math.min(CHANCE.over, CHANCE.fall * now.peak);
    if (now.chance < CHANCE.over && now.pending !== 0) {
      now.hint = now.pending;
      now.hinted = now.pending = 0;
    }
    const isExpected = walking || now.quiet < TICKS.rhythm;
    // From a standstill a step begins as a lean does, and may only show itself a moment later.
    const isProved = isArmed && now.sinceDoubt < RHYTHM.second && contacts.stepping > STEPPING.standing;
    if (isProved) return land();
    if (!isArmed || now.chance < (isExpected ? CHANCE.afoot : CHANCE.standing)) return false;
    const follows = now.hinted < TICKS.rhythm && now.hint * right < 0;
    const least = isExpected ? STEPPING.afoot : follows || both ? STEPPING.second : STEPPING.standing;
    if (now.pending === 0) now.sinceDoubt = 0;
    now.pending = right - (now.quiet < TICKS.rhythm ? RHYTHM.side * Math.sign(contacts.last.right) : 0);
    contacts.last.both = both;
    contacts.last.impact = Math.max(0, outputs[OUTPUT.impact]) ** 2;
    return contacts.stepping >= least && land();
  }

  function land(): true {
    const isSteady = Math.abs(now.quiet / now.period - 1) < RHYTHM.steady;
    now.period = isSteady ? (now.period + now.quiet) / 2 : now.quiet;
    contacts.last.right = now.pending || now.hint;
    now.quiet = now.peak = now.pending = 0;
    now.sinceDoubt = Infinity;
    isArmed = false;
    return true;
  }

  const contacts = {
    last: { right: 0, both: false, impact: 0 },
    stepping: 0,
    update(neck: Vec3, orientation: Quat, progress: Progress, seconds: number): boolean {
      let landed = false;
      trail.feed(neck, orientation, seconds);
      while (trail.tick()) landed = judge(progress) || landed;
      return landed;
    },
    forget(): void {
      trail.forget();
      now.quiet = now.hinted = now.sinceDoubt = now.sinceRise = now.period = Infinity;
      now.odds = -9;
      now.pending = contacts.stepping = 0;
      isArmed = true;
    },
  };
  return contacts;
}
