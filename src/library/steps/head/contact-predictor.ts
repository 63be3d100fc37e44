import { clamp, type Quat, type Vec3 } from '../../core/math.js';
import { createInference, type Network } from '../../core/network.js';
import { extractFeatures, FEATURE_COUNT } from './features.js';
import { CHANNEL, createHeadHistory, TICKS_PER_SECOND } from './head-history.js';
import type { NeckPath } from './neck-path.js';
import { OUTPUT } from './outputs.js';

/** The state of the walk apart from its phase. `leaving` is further than a lean, and `nodding` could pass for a gait. */
export type WalkState = Pick<NeckPath, 'walking' | 'pendingSteps'> & {
  leaving: boolean;
  nodding: boolean;
};

/** Predicts from the phase of a head's motion when a foot lands. */
export interface ContactPredictor {
  /** Of the last contact: the log odds of the right foot, and the metres a second of fall that it stops. */
  readonly last: { right: number; both: boolean; impact: number };
  /** The log odds that the feet are not planted. */
  readonly stepping: number;
  /** Whether a foot lands in this frame. The threshold is lower in a walk, and lower again when a step is due by distance. */
  update(neck: Vec3, orientation: Quat, walk: WalkState, seconds: number): boolean;
  reset(): void;
}

/** Probabilities that start a contact, in a walk and from rest. It has ended below `ended`, and below `ofPeak` of its peak. */
const CUTOFF = { walking: 0.4, standing: 0.5, ended: 0.3, ofPeak: 0.5 };
/** The log odds of stepping that a contact needs: in a walk, after a doubtful contact or a flight, and from a standstill. */
const STEPPING = { walking: -0.5, second: 0.5, standing: 3.2 };
/** The least between contacts, the longest period of a walk, the least history, the longest jump, and a speed's span. */
const TICKS = { gap: 13, rhythm: 84, minHistory: 9, flight: 40, speed: 4 };
/** Exponential smoothing of the network's outputs: the weight of each new one. */
const SMOOTHING = { contact: 0.7, stepping: 0.3 };
/** Log odds: for each step that a contact is late, for the foot that did not land last, and of nothing at all. */
const LOG_ODDS = { late: 4, otherFoot: 3, none: -9 };
/** In steps: the limits of earliness and lateness, when a rhythm is lost or steady, and when a step is due or skipped. */
const RHYTHM = { early: 0.4, late: 0.2, lost: 1.4, steady: 0.3, due: 0.8, skipped: 1.7 };
/** A landing needs a rise at `jump`. No step is late below `stopped`. A fall that gains `toppling` is accelerating. */
const METRES_PER_SECOND = { jump: 0.6, stopped: 0.2, toppling: 0.015 };

export function createContactPredictor(network: Network): ContactPredictor {
  const infer = createInference(network);
  const history = createHeadHistory();
  const features = new Float32Array(FEATURE_COUNT);
  // Times are in ticks. A side is the log odds of the right foot, or 0 for none. A doubtful contact is one too unsure
  // to sound, and a pending one is under way.
  let logOdds = LOG_ODDS.none;
  let period = Infinity;
  let probability = 0;
  let peak = 0;
  let sinceContact = Infinity;
  let sinceDoubtful = Infinity;
  let doubtfulSide = 0;
  let sinceRise = Infinity;
  /** Ticks since the head's fall last accelerated, which a foot that lands puts an end to. */
  let sinceTopple = 0;
  let pendingSide = 0;
  let isArmed = true;

  /** Combines the network's output with a prior from the walk's rhythm: a contact is less likely before its time. */
  function updateProbability(walk: WalkState, outputs: Float32Array): void {
    const { values } = history;
    const latest = history.indexOf(0);
    const earlier = history.indexOf(TICKS.speed);
    const perSecond = TICKS_PER_SECOND / TICKS.speed;
    const climb = (values[latest + CHANNEL.y] - values[earlier + CHANNEL.y]) * perSecond;
    const x = (values[latest + CHANNEL.x] - values[earlier + CHANNEL.x]) * perSecond;
    const z = (values[latest + CHANNEL.z] - values[earlier + CHANNEL.z]) * perSecond;
    const before =
      (values[earlier + CHANNEL.y] - values[history.indexOf(2 * TICKS.speed) + CHANNEL.y]) * perSecond;
    sinceTopple = climb < before - METRES_PER_SECOND.toppling ? 0 : sinceTopple + 1;
    sinceRise = climb > METRES_PER_SECOND.jump ? 0 : sinceRise + 1;
    logOdds += SMOOTHING.contact * (outputs[OUTPUT.contact] - logOdds);
    predictor.stepping += SMOOTHING.stepping * (outputs[OUTPUT.stepping] - predictor.stepping);
    const isRhythmic = period < TICKS.rhythm && sinceContact < RHYTHM.lost * period;
    const lateness = Math.max(isRhythmic ? sinceContact / period - 1 : 0, walk.pendingSteps - RHYTHM.due);
    const maxLateness = x * x + z * z > METRES_PER_SECOND.stopped ** 2 ? RHYTHM.late : 0;
    const prior = isArmed ? LOG_ODDS.late * clamp(lateness, -RHYTHM.early, maxLateness) : 0;
    probability = 1 / (1 + Math.exp(-logOdds - prior));
  }

  function classifyTick(walk: WalkState): boolean {
    const { walking, leaving, nodding } = walk;
    sinceContact++;
    sinceDoubtful++;
    if (history.tickCount < TICKS.minHistory) return false;
    extractFeatures(history, features);
    const outputs = infer(features);
    updateProbability(walk, outputs);
    const right = outputs[OUTPUT.right];
    const both = outputs[OUTPUT.both] > 0 && sinceRise < TICKS.flight;
    peak = Math.max(peak, probability);
    if (!isArmed)
      isArmed = sinceContact >= TICKS.gap && probability < Math.min(CUTOFF.ended, CUTOFF.ofPeak * peak);
    if (probability < CUTOFF.ended && pendingSide !== 0) {
      doubtfulSide = pendingSide;
      sinceDoubtful = pendingSide = 0;
    }
    const isExpected = walking || sinceContact < TICKS.rhythm;
    if (!isArmed || probability < (isExpected ? CUTOFF.walking : CUTOFF.standing)) return false;
    const isClear = !nodding && sinceTopple > 1;
    const follows = isClear && sinceDoubtful < TICKS.rhythm && doubtfulSide * right < 0;
    const first = leaving && isClear ? STEPPING.standing : Infinity;
    const minStepping = isExpected ? STEPPING.walking : follows || both ? STEPPING.second : first;
    const alternates = sinceContact < Math.min(TICKS.rhythm, RHYTHM.skipped * period);
    pendingSide = right - (alternates ? LOG_ODDS.otherFoot * Math.sign(predictor.last.right) : 0);
    predictor.last.both = both;
    predictor.last.impact = Math.max(0, outputs[OUTPUT.impact]) ** 2;
    const lands = predictor.stepping >= minStepping;
    if (lands) land();
    return lands;
  }

  function land(): void {
    const isSteady = Math.abs(sinceContact / period - 1) < RHYTHM.steady;
    period = isSteady ? (period + sinceContact) / 2 : sinceContact;
    predictor.last.right = pendingSide;
    sinceContact = peak = pendingSide = 0;
    isArmed = false;
  }

  const predictor = {
    last: { right: 0, both: false, impact: 0 },
    stepping: 0,
    update(neck: Vec3, orientation: Quat, walk: WalkState, seconds: number): boolean {
      let landed = false;
      history.addFrame(neck, orientation, seconds);
      while (history.tick()) if (classifyTick(walk)) landed = true;
      return landed;
    },
    reset(): void {
      history.reset();
      sinceContact = sinceDoubtful = sinceRise = period = Infinity;
      logOdds = LOG_ODDS.none;
      pendingSide = predictor.stepping = 0;
      isArmed = true;
    },
  };
  return predictor;
}
