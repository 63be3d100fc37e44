import type { Object3D, Vector3 } from 'three';
import type { FindGround } from '../ground/find-ground.js';
import type { DownRay } from '../ground/ground-ray.js';
import type { ContactListener } from './motion/gait-driver.js';

/** One way to time the steps of something that is followed. */
export interface ContactSource {
  /** Where it stands. */
  readonly position: Vector3;
  /** Whether ground was in reach when that was last looked for. */
  readonly grounded: boolean;
  /** @param mayRest whether costly work may wait for the next frame */
  update(seconds: number, mayRest?: boolean): void;
}

export interface ContactSourceHost extends ContactListener {
  castDown: DownRay;
  findGround: FindGround;
  warn(message: string): void;
}

export const noGround = (object: Object3D): string =>
  `${nameOf(object)} has no ground under it, so it is silent. Ground is a visible mesh under the object that was given to ` +
  'createFootsteps, a hidden one tagged `role: "collider"`, or what the `ground` option answers.';

/** What warnings call an object. */
export const nameOf = ({ name, type, id }: Object3D): string => (name ? `"${name}"` : `${type} ${id}`);
