import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Actor } from '../actor.js';
import type { Footstep } from '../options.js';
import type { Setup } from '../setup.js';
import { hide } from './step-resolver.js';

const headings = new WeakMap<Footstep, Vec3>();
const vector = new Vector3();

const plain = ({ x, y, z }: Vec3): Vec3 => ({ x, y, z });

/** The way a step's foot pointed in the world, if that is known. */
export const toesOf = (step: Footstep): Vec3 | undefined => headings.get(step);

/** A copy of a step with changes, which keeps what is not enumerable. */
export function changeStep(step: Footstep, changes: Partial<Footstep>): Footstep {
  const { object, material, follower } = { ...hiddenOf(step), ...changes };
  return hide({ ...step, ...changes }, { object, material, follower });
}

const hiddenOf = ({ object, material, follower }: Footstep): Partial<Footstep> => ({
  object,
  material,
  follower,
});

/** Takes a step from its actor's metres and axes to the app's, and past `filterStep`. Undefined if that drops it. */
export function publishStep(
  step: Footstep,
  toes: Vec3 | undefined,
  { frame, follower }: Actor,
  { unitsPerMeter, filterStep, warn }: Setup,
): Footstep | undefined {
  const turn = (direction: Vec3): Vec3 =>
    plain(frame ? vector.copy(direction).transformDirection(frame.toGround) : direction);
  vector.copy(step.position);
  if (frame) vector.applyMatrix4(frame.toGround);
  step.position = plain(vector.multiplyScalar(unitsPerMeter));
  step.normal &&= turn(step.normal);
  step.depth &&= step.depth * unitsPerMeter;
  hide(step, { follower });
  const heading = toes && turn(toes);
  const { surface } = step;

  const given: unknown = filterStep?.(step);
  if (given === null || given === false) return undefined;
  const isOther = typeof given === 'object' && given !== step;
  const heard = isOther ? changeStep(step, given) : step;
  if (typeof heard.surface !== 'string' || !Number.isFinite(heard.position?.x + heard.intensity)) {
    warn('`filterStep` gave a step without a surface, a position or an intensity, so that is dropped.');
    return undefined;
  }
  // The mixer would play the old surface's blend.
  if (heard.surface !== surface && heard.blend && !(heard.surface in heard.blend)) delete heard.blend;
  if (heading) headings.set(heard, heading);
  return heard;
}
