import { Vector3 } from 'three';
import { createRandom, type Random } from '../../library/core/random.js';
import { extractFeatures, FEATURE_COUNT } from '../../library/steps/head/features.js';
import { createHeadHistory, neckOf, TICKS_PER_SECOND } from '../../library/steps/head/head-history.js';
import { CONTACT_SECONDS, OUTPUT } from '../../library/steps/head/outputs.js';
import type { Example } from '../fitting/train.js';
import type { Clip } from './clip.js';
import { generateFidget } from './fidgets.js';
import { generateJumps } from './jumps.js';
import { generateScripted } from './scripted.js';
import { type Take, varier } from './vary.js';
import { generateWalk } from './walks.js';

export interface HeadExample extends Example {
  subject: string;
}

/** The share of the examples that each activity makes. */
const SHARES: Record<string, number> = {
  walk: 0.18,
  'start-stop': 0.22,
  run: 0.05,
  jump: 0.03,
  'in-place': 0.04,
  planted: 0.16,
};
const GENERATED = { walks: 0.12, scripted: 0.08, jumps: 0.02, fidgets: 0.15 };
/** Neighbouring ticks say nearly the same, so only this share of them is kept. */
const KEPT = 0.2;
const STEPPING_SECONDS = 0.45;
const IMPACT_SECONDS = { fall: 0.04, rise: 0.2 };

/** How much faster the head rises just after `time` than it did at it. */
export function impactAt({ frames }: Pick<Take, 'frames'>, time: number): number {
  const heightAt = (when: number): number =>
    (frames.find((frame) => frame.time >= when) ?? frames[frames.length - 1]).eyes.y;
  const speedAt = (when: number): number =>
    (heightAt(when + IMPACT_SECONDS.fall) - heightAt(when - IMPACT_SECONDS.fall)) / (2 * IMPACT_SECONDS.fall);
  return Math.max(0, speedAt(time + IMPACT_SECONDS.rise) - speedAt(time));
}

/** An answer that is not a number is left out of the loss. */
function answerAt(take: Take, time: number): Float32Array {
  const answer = new Float32Array(Object.keys(OUTPUT).length).fill(Number.NaN);
  const within = (before: number, after: number): Clip['steps'][number] | undefined =>
    take.steps.findLast((step) => time >= step.time - before && time < step.time + after);
  answer[OUTPUT.contact] = Number(within(CONTACT_SECONDS.before, CONTACT_SECONDS.after) !== undefined);
  answer[OUTPUT.stepping] = Number(within(STEPPING_SECONDS, STEPPING_SECONDS) !== undefined);
  const step = within(0.1, 0.12);
  if (!step) return answer;
  answer[OUTPUT.both] = Number(step.foot === 'both');
  if (step.foot && step.foot !== 'both') answer[OUTPUT.right] = Number(step.foot === 'right');
  answer[OUTPUT.impact] = Math.sqrt(impactAt(take, step.time));
  return answer;
}

function* examplesOf(take: Take, subject: string, random: Random): Generator<HeadExample> {
  const trail = createHeadHistory();
  const neck = new Vector3();
  const { frames } = take;
  // Nothing is known of a step just past the end.
  const end = (frames.at(-1)?.time ?? 0) - 0.1;
  for (const [at, { time, eyes, orientation }] of frames.entries()) {
    trail.addFrame(neckOf(eyes, orientation, neck), orientation, {
      seconds: at && time - frames[at - 1].time,
    });
    while (trail.tick()) {
      if (trail.tickCount < 8 || time > end || random() > KEPT) continue;
      const features = new Float32Array(FEATURE_COUNT);
      extractFeatures(trail, features);
      yield {
        features,
        answer: answerAt(take, frames[0].time + (trail.tickCount - 1) / TICKS_PER_SECOND),
        subject,
      };
    }
  }
}

/** About `count` examples, from varied copies of `clips` and from generated motion. */
export function makeExamples(clips: Clip[], count: number): HeadExample[] {
  const random = createRandom('head');
  const examples: HeadExample[] = [];
  function add(share: number, play: () => Take, subject: string): void {
    const wanted = examples.length + share * count;
    while (examples.length < wanted) examples.push(...examplesOf(play(), subject, random));
  }
  for (const [activity, share] of Object.entries(SHARES)) {
    const own = clips.filter((clip) => clip.activity === activity);
    const subjects = [...new Set(own.map(({ subject }) => subject))];
    const theirs = subjects.map((name) => own.filter(({ subject }) => subject === name));
    // By the root of their time, so that no one person is most of an activity.
    const weights = theirs.map((list) => Math.sqrt(list.reduce((sum, { head }) => sum + head.length, 0)));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    theirs.forEach((list, at) => {
      const players = list.map(varier);
      add(
        (share * weights[at]) / total,
        () => players[Math.floor(random() * list.length)](random),
        subjects[at],
      );
    });
  }
  add(GENERATED.walks, () => varier(generateWalk(random))(random), 'generated');
  add(GENERATED.jumps, () => varier(generateJumps(random))(random), 'generated');
  add(GENERATED.scripted, () => varier(generateScripted(random))(random), 'generated');
  add(GENERATED.fidgets, () => varier(generateFidget(random))(random), 'generated');
  return examples;
}
