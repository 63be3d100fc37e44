import { MathUtils, Quaternion, Vector3 } from 'three';
import type { Side } from './trace.js';

const UP = new Vector3(0, 1, 0);
/** Metres from the eyes to a right hand that hangs at rest. */
const HANGING = new Vector3(0.22, -0.75, 0.05);
const [from, to, scratch] = [new Quaternion(), new Quaternion(), new Vector3()];

/** Interpolates from frame `a` to `b`. A head's orientation turns the short way round. */
export function blend(a: readonly number[], b: readonly number[], t: number): number[] {
  const position = [0, 1, 2].map((axis) => MathUtils.lerp(a[axis], b[axis], t));
  if (a.length === 3) return position;
  from.fromArray([...a], 3).normalize();
  to.fromArray([...b], 3).normalize();
  return [...position, ...from.slerp(to, t).toArray()];
}

/** Radians that a head is turned left. The ear-to-ear axis stays level however far it looks up or down. */
export function yawOf(head: number[]): number {
  scratch.set(1, 0, 0).applyQuaternion(from.fromArray(head, 3).normalize());
  return Math.atan2(-scratch.z, scratch.x);
}

/** Where a hand is put that the trace does not have. */
export function hangingHand(head: number[], side: Side): number[] {
  const yaw = yawOf(head);
  scratch.copy(HANGING).setX(side === 'left' ? -HANGING.x : HANGING.x);
  const { x, y, z } = scratch.applyAxisAngle(UP, yaw);
  return [head[0] + x, Math.max(0, head[1] + y), head[2] + z];
}
