import { Quaternion, Vector3 } from 'three';
import type { Network } from '../../library/core/network.js';
import { createRandom } from '../../library/core/random.js';
import { createHeadSteps } from '../../library/steps/head/head-steps.js';
import type { Clip } from './clip.js';
import type { Frame } from './vary.js';

/** Frames a second, and the share of them that is dropped. */
export interface Playback {
  rate: number;
  dropped: number;
}

export const PLAYBACKS: Playback[] = [
  { rate: 90, dropped: 0 },
  { rate: 72, dropped: 0 },
  { rate: 120, dropped: 0 },
  { rate: 72, dropped: 0.2 },
];

/** A clip as a headset would give it. */
export function* framesOf(
  { head, hz }: Pick<Clip, 'head' | 'hz'>,
  { rate, dropped }: Playback,
): Generator<Frame> {
  const random = createRandom(head.length);
  for (let frame = 0; (frame / rate) * hz <= head.length - 1; frame++) {
    if (frame > 0 && random() < dropped) continue;
    const place = (frame / rate) * hz;
    const [from, to] = [head[Math.floor(place)], head[Math.ceil(place)]];
    const eyes = new Vector3().fromArray(from).lerp(new Vector3().fromArray(to), place % 1);
    const orientation = new Quaternion()
      .fromArray(from, 3)
      .slerp(new Quaternion().fromArray(to, 3), place % 1);
    yield { time: frame / rate, eyes, orientation: orientation.normalize() };
  }
}

/** The steps that `network` hears in a clip, each at the time of the frame that gave it. */
export function stepsOf(
  clip: Clip,
  network: Network,
  playback: Playback,
): (Clip['steps'][number] & { intensity: number })[] {
  const steps = createHeadSteps(network);
  const found = [];
  let [last, standing] = [0, 0];
  for (const { time, eyes, orientation } of framesOf(clip, playback)) {
    standing = Math.max(standing, eyes.y);
    if (steps.update(eyes, orientation, standing, time - last))
      found.push({ time, foot: steps.step.foot, intensity: steps.step.intensity });
    last = time;
  }
  return found;
}
