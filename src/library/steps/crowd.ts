import { Matrix4, type Object3D, Vector3 } from 'three';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import type { Following } from './follower.js';

/** With more than `size` followers, those further than `metres` from the ears rest on every other frame that is short. */
const CROWD = { size: 32, metres: 8, frameSeconds: 0.02 };

const matrix = new Matrix4();
const ears = new Vector3();

/** Gives the function that updates all of `followed`. Without a listener, the ears are at the first. */
export function createCrowd(
  followed: ReadonlySet<Following>,
): (seconds: number, listener?: Object3D) => void {
  let frame = 0;
  return (seconds, listener) => {
    const isCrowded = followed.size > CROWD.size && seconds < CROWD.frameSeconds;
    if (isCrowded && listener) ears.setFromMatrixPosition(worldMatrixOf(listener, matrix));
    else if (isCrowded) ears.copy(followed.values().next().value?.position ?? ears);
    let turn = frame++;
    for (const one of followed) {
      const mayRest = isCrowded && turn++ % 2 === 1;
      one.update(seconds, mayRest && (one.position?.distanceToSquared(ears) ?? 0) > CROWD.metres ** 2);
    }
  };
}
