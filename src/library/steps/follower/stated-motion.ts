import { type Object3D, Vector3 } from 'three';
import { nameOf } from '../../core/scene-graph.js';
import type { StatedMotion } from '../contact-source.js';
import type { Setup } from '../setup.js';
import type { FollowerControls } from './controls.js';
import type { FollowerSpace } from './space.js';

/** Gives what the controls say of a follower's motion, in its own metres and axes, and the function that reads them anew. */
export function createStatedMotion(
  object: Object3D,
  controls: FollowerControls,
  space: FollowerSpace,
  { unitsPerMeter, warn }: Setup,
): { stated: StatedMotion; readStated(): void } {
  const velocity = new Vector3();
  const stated = { grounded: controls.grounded, velocity: undefined as Vector3 | undefined };
  return {
    stated,
    readStated() {
      stated.grounded = controls.grounded;
      stated.velocity = undefined;
      if (!controls.velocity) return;
      if (Number.isFinite(velocity.copy(controls.velocity).lengthSq()))
        stated.velocity = space.turn(velocity.divideScalar(unitsPerMeter));
      else warn(`The velocity of ${nameOf(object)} is not finite, so its positions count while that lasts.`);
    },
  };
}
