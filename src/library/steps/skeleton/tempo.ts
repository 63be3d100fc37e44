import { Vector3 } from 'three';
import type { SkeletonPose } from './pose.js';

/** In leg lengths a second: the feet of any walk at its own pace swing at least this fast. */
const USUAL_SWING_SPEED = 1.3;
const MIN_TEMPO = 0.04;
const COARSE_SECONDS = 0.07;
/** The tempo holds for this long after a swing of nearly that speed, which spans a step, and then fades. */
const HOLD = { fraction: 0.7, seconds: 1.5, maxSeconds: 8, fadeSeconds: 1 };

const offset = new Vector3();

/**
 * Gives the function that sets each new pose's `tempo` and `isCoarse`. Times and speeds that are scaled by the tempo
 * suit a clip in slow motion, a giant or a shambling walk as they do any other.
 */
export function createTempo(pose: SkeletonPose): () => void {
  const offsets = pose.feet.map(() => new Vector3(Number.NaN));
  const now = { lastSpeed: 0, lastSeconds: 0, sinceSwing: 0 };
  return () => {
    let speed = 0;
    for (let i = 0; i < offsets.length; i++) {
      offset.subVectors(pose.feet[i][0], pose.hips);
      speed = Math.max(speed, offset.distanceTo(offsets[i]) / pose.seconds || 0);
      offsets[i].copy(offset);
    }
    // One frame alone may be a cut between clips.
    const frameSeconds = Math.min(pose.seconds, now.lastSeconds);
    const isSeldom = frameSeconds > COARSE_SECONDS;
    const seen = (isSeldom ? speed : Math.min(speed, now.lastSpeed)) / USUAL_SWING_SPEED;
    now.sinceSwing = seen > HOLD.fraction * pose.tempo ? 0 : now.sinceSwing + pose.seconds;
    const isHeld = now.sinceSwing < Math.min(HOLD.maxSeconds, HOLD.seconds / pose.tempo);
    const held = isHeld ? pose.tempo : pose.tempo * Math.exp(-pose.seconds / HOLD.fadeSeconds);
    now.lastSpeed = speed;
    pose.tempo = Math.min(1, Math.max(MIN_TEMPO, seen, held));
    // One long frame is a hitch.
    pose.isCoarse = frameSeconds * pose.tempo > COARSE_SECONDS;
    now.lastSeconds = pose.seconds;
  };
}
