import type { Vector3 } from 'three';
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
  /** It has travelled or stepped for a while with nothing under it. */
  onNoGround(): void;
}
