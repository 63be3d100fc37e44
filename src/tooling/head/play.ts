import { Quaternion, Vector3 } from 'three';
import { createRandom } from '../../library/core/random.js';
import { createHeadSteps, type HeadStepsOptions } from '../../library/steps/head/head-steps.js';
import type { HeadSample } from './augment.js';
import type { TraceFile } from './trace-file.js';

/** Frames a second, and the fraction of them that is dropped. */
export interface FrameTiming {
  rate: number;
  dropped: number;
}

export const FRAME_TIMINGS: FrameTiming[] = [
  { rate: 90, dropped: 0 },
  { rate: 72, dropped: 0 },
  { rate: 120, dropped: 0 },
  { rate: 72, dropped: 0.2 },
];

/** A trace as a headset would give it. */
export function* framesOf(
  { head, hz }: Pick<TraceFile, 'head' | 'hz'>,
  { rate, dropped }: FrameTiming,
): Generator<HeadSample> {
  const random = createRandom(head.length);
  for (let frame = 0; (frame / rate) * hz <= head.length - 1; frame++) {
    if (frame > 0 && random() < dropped) continue;
    const position = (frame / rate) * hz;
    const from = head[Math.floor(position)];
    const to = head[Math.ceil(position)];
    const eyes = new Vector3().fromArray(from).lerp(new Vector3().fromArray(to), position % 1);
    const orientation = new Quaternion()
      .fromArray(from, 3)
      .slerp(new Quaternion().fromArray(to, 3), position % 1);
    yield { time: frame / rate, eyes, orientation: orientation.normalize() };
  }
}

/** The steps that are detected in a trace, each at the time of the frame that gave it. */
export function stepsOf(
  trace: TraceFile,
  timing: FrameTiming,
  options: HeadStepsOptions = {},
): (TraceFile['steps'][number] & { intensity: number })[] {
  const steps = createHeadSteps(options);
  const found = [];
  let last = 0;
  let standing = 0;
  for (const { time, eyes, orientation } of framesOf(trace, timing)) {
    standing = Math.max(standing, eyes.y);
    if (steps.update(eyes, orientation, standing, time - last))
      found.push({ time, foot: steps.step.foot, intensity: steps.step.intensity });
    last = time;
  }
  return found;
}
