import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Sight } from '../../ground/geometry/line.js';

const AXES = [1, 0, 2].flatMap((axis) => [1, -1].map((sign) => new Vector3().setComponent(axis, sign)));

/** Turns that make each of the six axes y, so that a wall is judged as the floor that it is to someone. */
const TURNS = AXES.map((axis) =>
  new Matrix4().makeRotationFromQuaternion(new Quaternion().setFromUnitVectors(axis, AXES[0])),
);

/** The turn for the axis that is nearest to `up`. */
export function turnFor(up: Vec3 = AXES[0]): Matrix4 {
  let best = 0;
  for (let at = 1; at < AXES.length; at++) if (AXES[at].dot(up) > AXES[best].dot(up)) best = at;
  return TURNS[best];
}

/** `sight` in a scene that has been given this turn. */
export function turnSight(sight: Sight, turn: Matrix4): Sight {
  if (turn === TURNS[0]) return sight;
  const back = turn.clone().invert();
  const [origin, along, normal] = [new Vector3(), new Vector3(), new Vector3()];
  return (from, direction, metres) => {
    const hit = sight(origin.copy(from).applyMatrix4(back), along.copy(direction).applyMatrix4(back), metres);
    return hit && { metres: hit.metres, normal: normal.copy(hit.normal).applyMatrix4(turn) };
  };
}
