import { MathUtils } from 'three';
import { blend, hangingHand } from './blend.js';
import { SIDES, type Side, type Trace } from './trace.js';

/** The head and hands at a time, which is held within the trace. The head starts over the origin. */
export function poseAt(trace: Trace, seconds: number): Record<'head' | Side, number[]> {
  const last = trace.head.length - 1;
  const place = MathUtils.clamp(seconds * trace.hz, 0, last);
  const index = Math.min(Math.floor(place), last - 1);
  const [startX, , startZ] = trace.head[0];
  const sample = (frames: number[][]): number[] => {
    const [x, y, z, ...turn] = blend(frames[index], frames[index + 1], place - index);
    return [x - startX, y, z - startZ, ...turn];
  };
  const head = sample(trace.head);
  const [left, right] = SIDES.map((side) => {
    const frames = trace.hands?.[side];
    return frames?.length ? sample(frames) : hangingHand(head, side);
  });
  return { head, left, right };
}
