import { clamp, type Quat, type Vec3 } from '../../core/math.js';
import { createInference, type Network } from '../../core/network.js';
import { extractFeatures, FEATURE_COUNT } from './features.js';
import { createFlightDetector } from './flight-detector.js';
import { CHANNEL, createHeadHistory, TICKS_PER_SECOND } from './head-history.js';
import type { NeckPath } from './neck-path.js';
import { OUTPUT } from './outputs.js';

/** The state of the walk apart from its phase. */
export interface WalkState
  extends Pick<NeckPath, 'walking' | 'pendingSteps' | 'leanMetres' | 'lowered' | 'swayMetres'> {
  /** A nod could pass for a gait. */
  nodding: boolean;
  /** Whether steps count that take the body nowhere. */
  inPlace: boolean;
}

/** Predicts from the phase of a head's motion when a foot lands. */
export interface ContactPredictor {
  /** Of the last contact: the log odds of the right foot, and the metres a second of fall that it stops. */
  readonly last: { right: number; both: boolean; impact: number };
  /** The log odds that the feet are taking the body somewhere, or with `inPlace` that they move at all. */
  readonly stepping: number;
  /** Whether a foot lands in this frame. The threshold is lower in a walk, and lower again when a step is due by distance. */
  update(neck: Vec3, orientation: Quat, walk: WalkState, seconds: number): boolean;
  reset(): void;
}

/** Probabilities that start a contact, in a walk and from rest. It has ended below `ended`, and below `ofPeak` of its peak. */
const CUTOFF = { walking: 0.4, standing: 0.5, ended: 0.3, ofPeak: 0.5 };
/**
 * The log odds of stepping that a contact needs: at the end of a flight, in a walk, after a doubtful contact, and from a
 * standstill with and without the dip of a first step.
 */
const STEPPING = { landing: -5, walking: -1, second: 0.5, dipped: 2, level: 4 };
/** A flight below these log odds of both feet is a runner's. */
const MIN_BOTH_LOG_ODDS = -1.5;
/** A head that is no further than this from the feet is leaning, and makes no first step. */
const LEAN_METRES = 0.17;
/** The least after a step and after a landing, the longest period of a walk, the least history, and a speed's span. */
const TICKS = { gap: 11, recovery: 26, rhythm: 84, minHistory: 9, speed: 4 };
/** Exponential smoothing of the network's outputs: the weight of each new one. */
const SMOOTHING = { contact: 0.7, stepping: 0.5 };
/** Log odds: for each step that a contact is late, for the foot that did not land last, and of nothing at all. */
const LOG_ODDS = { late: 4, otherFoot: 3, none: -9 };
/** In steps: the limits of earliness and lateness, when a rhythm is lost or steady, and when a step is due or skipped. */
const RHYTHM = { early: 0.4, late: 0.1, lost: 1.4, steady: 0.3, due: 0.8, skipped: 1.7 };
/** No step is late below `stopped`. A fall that gains `toppling` is accelerating. */
const METRES_PER_SECOND = { stopped: 0.2, toppling: 0.015 };

export function createContactPredictor(network: Network): ContactPredictor {
  const infer = createInference(network);
  const history = createHeadHistory();
  const flight = createFlightDetector();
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
  /** Ticks since the head's fall last accelerated, which a foot that lands puts an end to. */
  let sinceTopple = 0;
  let pendingSide = 0;
  let isArmed = true;

  /** Along one channel, in metres a second, `ago` ticks back. */
  function speedOf(channel: number, ago = 0): number {
    const { values, indexOf } = history;
    const metres = values[indexOf(ago) + channel] - values[indexOf(ago + TICKS.speed) + channel];
    return (metres * TICKS_PER_SECOND) / TICKS.speed;
  }

  const isExpected = (walk: WalkState): boolean =>
    walk.walking || (sinceContact < TICKS.rhythm && (walk.inPlace || walk.swayMetres === 0));

  /** Combines the network's output with a prior from the walk's rhythm: a contact is less likely before its time. */
  function updateProbability(walk: WalkState, outputs: Float32Array): void {
    const isToppling = speedOf(CHANNEL.y) < speedOf(CHANNEL.y, TICKS.speed) - METRES_PER_SECOND.toppling;
    sinceTopple = isToppling ? 0 : sinceTopple + 1;
    const stepping = outputs[walk.inPlace ? OUTPUT.stepping : OUTPUT.travelling];
    logOdds += SMOOTHING.contact * (outputs[OUTPUT.contact] - logOdds);
    predictor.stepping += SMOOTHING.stepping * (stepping - predictor.stepping);
    const isRhythmic = period < TICKS.rhythm && sinceContact < RHYTHM.lost * period;
    const lateness = Math.max(isRhythmic ? sinceContact / period - 1 : 0, walk.pendingSteps - RHYTHM.due);
    const isMoving = speedOf(CHANNEL.x) ** 2 + speedOf(CHANNEL.z) ** 2 > METRES_PER_SECOND.stopped ** 2;
    const maxLateness = isMoving ? RHYTHM.late : 0;
    const prior = isArmed ? LOG_ODDS.late * clamp(lateness, -RHYTHM.early, maxLateness) : 0;
    probability = 1 / (1 + Math.exp(-logOdds - prior));
  }

  /** The log odds of stepping that a contact on the side `right` needs in order to sound. */
  function minSteppingFor(walk: WalkState, right: number): number {
    if (isExpected(walk)) return STEPPING.walking;
    const hasLeft = walk.leanMetres > LEAN_METRES + walk.swayMetres;
    // Bouncing and swaying have a march's rhythm, so only going somewhere can start a walk.
    if (!hasLeft && !walk.inPlace) return Infinity;
    const isClear = !walk.nodding && sinceTopple > 1;
    if (isClear && sinceDoubtful < TICKS.rhythm && doubtfulSide * right < 0) return STEPPING.second;
    if (!hasLeft) return Infinity;
    return isClear && walk.lowered ? STEPPING.dipped : STEPPING.level;
  }

  /** Whether one foot lands in this tick. `right` is the network's log odds of its side. */
  function detectContact(walk: WalkState, right: number): boolean {
    peak = Math.max(peak, probability);
    const gap = predictor.last.both ? TICKS.recovery : TICKS.gap;
    if (!isArmed) isArmed = sinceContact >= gap && probability < Math.min(CUTOFF.ended, CUTOFF.ofPeak * peak);
    if (probability < CUTOFF.ended && pendingSide !== 0) {
      doubtfulSide = pendingSide;
      sinceDoubtful = pendingSide = 0;
    }
    if (!isArmed || probability < (isExpected(walk) ? CUTOFF.walking : CUTOFF.standing)) return false;
    const alternates = sinceContact < Math.min(TICKS.rhythm, RHYTHM.skipped * period);
    pendingSide = right - (alternates ? LOG_ODDS.otherFoot * Math.sign(predictor.last.right) : 0);
    return predictor.stepping >= minSteppingFor(walk, right);
  }

  function classifyTick(walk: WalkState): boolean {
    sinceContact++;
    sinceDoubtful++;
    if (history.tickCount < TICKS.minHistory) return false;
    extractFeatures(history, features);
    const outputs = infer(features);
    updateProbability(walk, outputs);
    const touchesDown = flight.update(speedOf(CHANNEL.y), 1 / TICKS_PER_SECOND);
    const isJump = (touchesDown || flight.isFlying) && outputs[OUTPUT.both] > MIN_BOTH_LOG_ODDS;
    const lands = isJump
      ? touchesDown && sinceContact >= TICKS.gap && predictor.stepping >= STEPPING.landing
      : detectContact(walk, outputs[OUTPUT.right]);
    if (!lands) return false;
    predictor.last.both = isJump;
    predictor.last.impact = Math.max(0, outputs[OUTPUT.impact]) ** 2;
    land();
    return true;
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
      flight.reset();
      sinceContact = sinceDoubtful = period = Infinity;
      logOdds = LOG_ODDS.none;
      pendingSide = predictor.stepping = 0;
      isArmed = true;
    },
  };
  return predictor;
}
