import type { Object3D, Vector3 } from 'three';
import { nameOf } from '../core/scene-graph.js';
import type { FindGround } from '../ground/find-ground.js';
import type { MatrixOf } from '../ground/geometry/world-matrix.js';
import type { DownRay } from '../ground/ground-ray.js';
import type { ContactListener } from './motion/gait-driver.js';

/** One way to time the steps of something that is followed. */
export interface ContactSource {
  /** Where it stands. */
  readonly position: Vector3;
  /** Whether ground was in reach when that was last looked for. */
  readonly grounded: boolean;
  /** Why it gives no steps although it travels over ground, if it knows. */
  readonly problem?: string;
  /** @param mayRest whether costly work may wait for the next frame */
  update(seconds: number, mayRest?: boolean): void;
}

/** Its lengths are metres, and its y is the follower's up. */
export interface ContactSourceHost extends ContactListener {
  matrixOf: MatrixOf;
  castDown: DownRay;
  findGround: FindGround;
  warn(message: string): void;
}

export const noGround = (object: Object3D): string =>
  `${nameOf(object)} has no ground under it, so it is silent. Ground is a visible mesh under the object that was given to ` +
  'createFootsteps, a hidden one tagged `role: "collider"`, or what the `ground` option answers. ' +
  'If the scene is not in metres set `unitsPerMeter`, and if up is not y, the `up` of the follower.';
