import type { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { FindGround } from '../ground/find-ground.js';
import type { MatrixOf } from '../ground/geometry/world-matrix.js';
import type { DownRay } from '../ground/ground-ray.js';
import type { FootContact } from './motion/gait.js';
import type { ContactListener } from './motion/gait-driver.js';

/** One way to time the steps of something that is followed. */
export interface ContactSource {
  /** Where it stands. */
  readonly position: Vector3;
  /** Whether ground was in reach when that was last looked for. */
  readonly grounded: boolean;
  /** Whether it sees the feet themselves, so that its steps need no travel. */
  readonly seesFeet?: boolean;
  /** Why it gives no steps although it travels over ground, if it knows. */
  readonly problem?: string;
  /** @param mayRest whether costly work may wait for the next frame */
  update(seconds: number, mayRest?: boolean): void;
  /** A step of this foot as it is now, for someone else who times it. The next contact may overwrite it. */
  contactOf(foot: FootContact['foot'], front: boolean): FootContact;
}

/** What the app says of a follower in this frame. */
export interface StatedMotion {
  readonly grounded: boolean | undefined;
  readonly velocity: Vec3 | undefined;
}

/** Its lengths are metres, and its y is the follower's up. */
export interface ContactSourceHost extends ContactListener {
  readonly stated: StatedMotion;
  matrixOf: MatrixOf;
  castDown: DownRay;
  findGround: FindGround;
  /** The height of open water that lies over `point`, or no more than `drop` below it. */
  waterLevelAt(point: Vec3, drop: number): number | undefined;
  warn(message: string): void;
  /** It has travelled or stepped for a while with nothing under it. */
  onNoGround(): void;
}
