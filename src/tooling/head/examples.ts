import { Vector3 } from 'three';
import { createRandom, type Random } from '../../library/core/random.js';
import { extractFeatures, FEATURE_COUNT } from '../../library/steps/head/features.js';
import { createHeadHistory, neckOf, TICKS_PER_SECOND } from '../../library/steps/head/head-history.js';
import { CONTACT_SECONDS, OUTPUT } from '../../library/steps/head/outputs.js';
import type { TrainingExample } from '../fitting/train.js';
import { createAugmenter, type HeadMotion, type HeadSample } from './augment.js';
import { generateDance } from './dances.js';
import { generateFidget } from './fidgets.js';
import { generateJumps } from './jumps.js';
import { generateScripted } from './scripted.js';
import type { TraceFile } from './trace-file.js';
import { generateWalk } from './walks.js';
import { generateWeave } from './weaves.js';

export interface HeadExample extends TrainingExample {
  subject: string;
}

/** The fraction of the examples that each activity of the motion capture makes. */
const ACTIVITY_FRACTIONS: Record<string, number> = {
  walk: 0.18,
  'start-stop': 0.19,
  run: 0.05,
  jump: 0.03,
  'in-place': 0.03,
  planted: 0.1,
};
/** The rest is generated. */
const GENERATED = [
  { generate: generateWalk, fraction: 0.09 },
  { generate: generateJumps, fraction: 0.03 },
  { generate: generateScripted, fraction: 0.07 },
  { generate: generateFidget, fraction: 0.07 },
  { generate: generateDance, fraction: 0.09 },
  { generate: generateWeave, fraction: 0.07 },
];
/** Neighbouring ticks are nearly the same, so only this fraction of them is kept. */
const KEPT_FRACTION = 0.2;
const STEPPING_SECONDS = 0.45;
const IMPACT_SECONDS = { fall: 0.04, rise: 0.2 };
/** The foot and the impact are labelled within this window around a contact. */
const LABEL_SECONDS = { before: 0.1, after: 0.12 };
const MIN_HISTORY_TICKS = 8;

/** A step travels if the head is this far apart, this long before it and after it. */
const TRAVEL = { metres: 0.2, seconds: 0.6 };

const eyesAt = (frames: HeadSample[], time: number): Vector3 =>
  (frames.find((frame) => frame.time >= time) ?? frames[frames.length - 1]).eyes;

function isTravelling({ frames }: HeadMotion, { time, foot }: TraceFile['steps'][number]): boolean {
  const [from, to] = [eyesAt(frames, time - TRAVEL.seconds), eyesAt(frames, time + TRAVEL.seconds)];
  return foot === 'both' || Math.hypot(to.x - from.x, to.z - from.z) > TRAVEL.metres;
}

/** How much faster the head rises just after `time` than it did at it. */
export function impactAt({ frames }: Pick<HeadMotion, 'frames'>, time: number): number {
  const heightAt = (when: number): number => eyesAt(frames, when).y;
  const speedAt = (when: number): number =>
    (heightAt(when + IMPACT_SECONDS.fall) - heightAt(when - IMPACT_SECONDS.fall)) / (2 * IMPACT_SECONDS.fall);
  return Math.max(0, speedAt(time + IMPACT_SECONDS.rise) - speedAt(time));
}

/** A target that is not a number is left out of the loss. */
function targetAt(motion: HeadMotion, time: number): Float32Array {
  const target = new Float32Array(Object.keys(OUTPUT).length).fill(Number.NaN);
  const within = (before: number, after: number): TraceFile['steps'][number] | undefined =>
    motion.steps.findLast((step) => time >= step.time - before && time < step.time + after);
  const near = motion.steps.filter((step) => Math.abs(step.time - time) < STEPPING_SECONDS);
  target[OUTPUT.travelling] = Number(near.some((step) => isTravelling(motion, step)));
  // A head cannot tell a dance from a march, so it must not teach that marching has no steps.
  if (motion.activity === 'dance') return target;
  target[OUTPUT.contact] = Number(within(CONTACT_SECONDS.before, CONTACT_SECONDS.after) !== undefined);
  target[OUTPUT.stepping] = Number(near.length > 0);
  const step = within(LABEL_SECONDS.before, LABEL_SECONDS.after);
  if (!step) return target;
  target[OUTPUT.both] = Number(step.foot === 'both');
  if (step.foot && step.foot !== 'both') target[OUTPUT.right] = Number(step.foot === 'right');
  target[OUTPUT.impact] = Math.sqrt(impactAt(motion, step.time));
  return target;
}

function* examplesOf(motion: HeadMotion, subject: string, random: Random): Generator<HeadExample> {
  const history = createHeadHistory();
  const neck = new Vector3();
  const { frames } = motion;
  // Nothing is known of a step just past the end.
  const end = (frames.at(-1)?.time ?? 0) - LABEL_SECONDS.before;
  for (const [at, { time, eyes, orientation }] of frames.entries()) {
    history.addFrame(neckOf(eyes, orientation, neck), orientation, at && time - frames[at - 1].time);
    while (history.tick()) {
      if (history.tickCount < MIN_HISTORY_TICKS || time > end || random() > KEPT_FRACTION) continue;
      const features = new Float32Array(FEATURE_COUNT);
      extractFeatures(history, features);
      yield {
        features,
        target: targetAt(motion, frames[0].time + (history.tickCount - 1) / TICKS_PER_SECOND),
        subject,
      };
    }
  }
}

/** About `count` examples, from augmented copies of `traces` and from generated motion. */
export function makeExamples(traces: TraceFile[], count: number): HeadExample[] {
  const random = createRandom('head');
  const examples: HeadExample[] = [];
  function add(fraction: number, generate: () => HeadMotion, subject: string): void {
    const wanted = examples.length + fraction * count;
    while (examples.length < wanted) examples.push(...examplesOf(generate(), subject, random));
  }
  for (const [activity, fraction] of Object.entries(ACTIVITY_FRACTIONS)) {
    const own = traces.filter((trace) => trace.activity === activity);
    const subjects = [...new Set(own.map(({ subject }) => subject))];
    const bySubject = subjects.map((name) => own.filter(({ subject }) => subject === name));
    // By the square root of their time, so that no one person is most of an activity.
    const weights = bySubject.map((list) => Math.sqrt(list.reduce((sum, { head }) => sum + head.length, 0)));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    bySubject.forEach((list, at) => {
      const augmenters = list.map(createAugmenter);
      add(
        (fraction * weights[at]) / total,
        () => augmenters[Math.floor(random() * list.length)](random),
        subjects[at],
      );
    });
  }
  for (const { generate, fraction } of GENERATED)
    add(fraction, () => createAugmenter(generate(random))(random), 'generated');
  return examples;
}
