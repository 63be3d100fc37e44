import type { Quat, Vec3 } from '../../core/math.js';
import { createInference, type Network } from '../../core/network.js';
import type { Course } from './course.js';
import { describeTrail, FEATURE_COUNT } from './features.js';
import { OUTPUT } from './outputs.js';
import { CHANNEL, createTrail, TICKS_PER_SECOND } from './trail.js';

/** What is known of the walk apart from its phase. `leaving` is further than a lean, and `nodding` could pass for a gait. */
export type Progress = Pick<Course, 'walking' | 'owed'> & {
  leaving: boolean;
  nodding: boolean;
  seconds: number;
};

/** Foretells from the phase of a head's motion when a foot lands. */
export interface HeadContacts {
  /** Of the last contact: the log odds of the right foot, and the metres a second of fall that it takes up. */
  readonly last: { right: number; both: boolean; impact: number };
  /** The log odds that the feet are not planted. */
  readonly stepping: number;
  /** Whether a foot lands in this frame. Less will do in a walk, and less again when a step is due by distance. */
  update(neck: Vec3, orientation: Quat, progress: Progress): boolean;
  forget(): void;
}

/** Chances of a contact: less will do in a walk. One is over below `over`, and below `fall` of its peak. */
const CHANCE = { afoot: 0.4, standing: 0.5, over: 0.3, fall: 0.5 };
/** The log odds of stepping that a contact needs: in a walk, after a doubtful one or a flight, and from a standstill. */
const STEPPING = { afoot: -0.5, second: 0.5, standing: 3.2 };
/** The least between two contacts and the most in one rhythm; the least to judge by; a flight; a speed's span. */
const TICKS = { gap: 13, rhythm: 84, known: 9, flight: 40, speed: 4 };
/** The share of each new answer that is taken, which evens out noise. */
const TAKEN = { contact: 0.7, stepping: 0.3 };
/** Log odds: for each step that a contact is late, for the foot that did not land last, and of nothing at all. */
const ODDS = { late: 4, otherFoot: 3, none: -9 };
/** In steps: how far earliness and lateness count, when a rhythm is lost or steady, distance urges, or one was skipped. */
const RHYTHM = { early: 0.4, late: 0.2, lost: 1.4, steady: 0.3, due: 0.8, skipped: 1.7 };
/** Nobody lands who did not rise at `jump`, and no step is late for someone slower than `stopped`. `toppling` is a gain in fall. */
const METRES_PER_SECOND = { jump: 0.6, stopped: 0.2, toppling: 0.015 };

export function createHeadContacts(network: Network): HeadContacts {
  const run = createInference(network);
  const trail = createTrail();
  const features = new Float32Array(FEATURE_COUNT);
  /**
   * `quiet` is the ticks since a contact. `hinted` is the same for one too doubtful to sound, on the side `hint`.
   * `pending` is the side of one that is under way.
   */
  const now = {
    odds: ODDS.none,
    period: Infinity,
    chance: 0,
    peak: 0,
    quiet: Infinity,
    hinted: Infinity,
    hint: 0,
    sinceRise: Infinity,
    /** Ticks since the head fell ever faster, which a foot that lands puts an end to. */
    sinceTopple: 0,
    pending: 0,
  };
  let isArmed = true;

  /** Weighs the network's word with the rhythm that people keep: a contact is less likely before its time. */
  function weigh(progress: Progress, outputs: Float32Array): void {
    const { values } = trail;
    const here = trail.indexOf(0);
    const then = trail.indexOf(TICKS.speed);
    const perSecond = TICKS_PER_SECOND / TICKS.speed;
    const climb = (values[here + CHANNEL.y] - values[then + CHANNEL.y]) * perSecond;
    const x = (values[here + CHANNEL.x] - values[then + CHANNEL.x]) * perSecond;
    const z = (values[here + CHANNEL.z] - values[then + CHANNEL.z]) * perSecond;
    const before =
      (values[then + CHANNEL.y] - values[trail.indexOf(2 * TICKS.speed) + CHANNEL.y]) * perSecond;
    now.sinceTopple = climb < before - METRES_PER_SECOND.toppling ? 0 : now.sinceTopple + 1;
    now.sinceRise = climb > METRES_PER_SECOND.jump ? 0 : now.sinceRise + 1;
    now.odds += TAKEN.contact * (outputs[OUTPUT.contact] - now.odds);
    contacts.stepping += TAKEN.stepping * (outputs[OUTPUT.stepping] - contacts.stepping);
    const keepsTime = now.period < TICKS.rhythm && now.quiet < RHYTHM.lost * now.period;
    const lateness = Math.max(keepsTime ? now.quiet / now.period - 1 : 0, progress.owed - RHYTHM.due);
    const most = x * x + z * z > METRES_PER_SECOND.stopped ** 2 ? RHYTHM.late : 0;
    const prior = isArmed ? ODDS.late * Math.min(most, Math.max(-RHYTHM.early, lateness)) : 0;
    now.chance = 1 / (1 + Math.exp(-now.odds - prior));
  }

  function judge(progress: Progress): boolean {
    const { walking, leaving, nodding } = progress;
    now.quiet++;
    now.hinted++;
    if (trail.known < TICKS.known) return false;
    describeTrail(trail, features);
    const outputs = run(features);
    weigh(progress, outputs);
    const right = outputs[OUTPUT.right];
    const both = outputs[OUTPUT.both] > 0 && now.sinceRise < TICKS.flight;
    now.peak = Math.max(now.peak, now.chance);
    if (!isArmed)
      isArmed = now.quiet >= TICKS.gap && now.chance < Math.min(CHANCE.over, CHANCE.fall * now.peak);
    if (now.chance < CHANCE.over && now.pending !== 0) {
      now.hint = now.pending;
      now.hinted = now.pending = 0;
    }
    const isExpected = walking || now.quiet < TICKS.rhythm;
    if (!isArmed || now.chance < (isExpected ? CHANCE.afoot : CHANCE.standing)) return false;
    const isPlain = !nodding && now.sinceTopple > 1;
    const follows = isPlain && now.hinted < TICKS.rhythm && now.hint * right < 0;
    const first = leaving && isPlain ? STEPPING.standing : Infinity;
    const least = isExpected ? STEPPING.afoot : follows || both ? STEPPING.second : first;
    now.pending =
      right -
      (now.quiet < Math.min(TICKS.rhythm, RHYTHM.skipped * now.period)
        ? ODDS.otherFoot * Math.sign(contacts.last.right)
        : 0);
    contacts.last.both = both;
    contacts.last.impact = Math.max(0, outputs[OUTPUT.impact]) ** 2;
    return contacts.stepping >= least && land();
  }

  function land(): true {
    const isSteady = Math.abs(now.quiet / now.period - 1) < RHYTHM.steady;
    now.period = isSteady ? (now.period + now.quiet) / 2 : now.quiet;
    contacts.last.right = now.pending;
    now.quiet = now.peak = now.pending = 0;
    isArmed = false;
    return true;
  }

  const contacts = {
    last: { right: 0, both: false, impact: 0 },
    stepping: 0,
    update(neck: Vec3, orientation: Quat, progress: Progress): boolean {
      let landed = false;
      trail.feed(neck, orientation, progress);
      while (trail.tick()) landed = judge(progress) || landed;
      return landed;
    },
    forget(): void {
      trail.forget();
      now.quiet = now.hinted = now.sinceRise = now.period = Infinity;
      now.odds = ODDS.none;
      now.pending = contacts.stepping = 0;
      isArmed = true;
    },
  };
  return contacts;
}
