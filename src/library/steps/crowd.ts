import { Matrix4, type Object3D, Vector3 } from 'three';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import type { Actor } from './engine.js';

/** With more than `size` actors, those further than `metres` from the ears rest on every other frame that is short. */
const CROWD = { size: 32, metres: 8, frameSeconds: 0.02 };

const matrix = new Matrix4();
const ears = new Vector3();

/** Gives the function that updates all `actors`. Without a listener, the ears are at the first. */
export function createCrowd(
  actors: ReadonlyMap<Actor, unknown>,
): (seconds: number, listener?: Object3D) => void {
  let frame = 0;
  return (seconds, listener) => {
    const isCrowded = actors.size > CROWD.size && seconds < CROWD.frameSeconds;
    if (isCrowded && listener) ears.setFromMatrixPosition(worldMatrixOf(listener, matrix));
    else if (isCrowded) ears.copy(actors.keys().next().value?.position ?? ears);
    let turn = frame++;
    for (const actor of actors.keys()) {
      if (!actor.update) continue;
      const isItsTurn = isCrowded && turn++ % 2 === 1;
      actor.update(seconds, isItsTurn && ears.distanceToSquared(actor.position ?? ears) > CROWD.metres ** 2);
    }
  };
}
