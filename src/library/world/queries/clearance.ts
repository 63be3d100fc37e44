import { type QueryFilterFlags, RoundCuboid, type World } from '@dimforge/rapier3d-compat';
import { Quaternion, Vector3 } from 'three';
import { MEETS } from '../physics/groups.js';
import type { Spine } from './sweep-collider.js';

/** A level box of places for a capsule's centre, at all of which Rapier has found it to touch nothing. */
export interface Clearance {
  /** Asks Rapier about a box round the way from `from` along `motion`, and keeps the answer. */
  test(from: Vector3, motion: Vector3, margin: Margin, flags?: QueryFilterFlags): boolean;
  contains(centre: Vector3): boolean;
  forget(): void;
}

/** In metres: to the sides and behind, up and down, and beyond the end of the motion. */
export interface Margin {
  side: number;
  up: number;
  ahead: number;
}

const FORWARD = new Vector3(0, 0, 1);

const turn = new Quaternion();
const offset = new Vector3();

export function createClearance(world: World, spine: Spine): Clearance {
  const shape = new RoundCuboid(0, 0, 0, spine.radius);
  const [middle, half, heading] = [new Vector3(), new Vector3(), FORWARD.clone()];
  let isClear = false;
  return {
    test(from, motion, { side, up, ahead }, flags) {
      const run = offset.copy(motion).setY(0).length();
      // A move straight up or down keeps the last heading.
      if (run > 0) heading.copy(offset).divideScalar(run);
      half.set(side, up + Math.abs(motion.y) / 2, (side + run + ahead) / 2);
      middle.copy(from).addScaledVector(heading, half.z - side).y += motion.y / 2;
      Object.assign(shape.halfExtents, half).y += spine.shape.halfHeight;
      turn.setFromAxisAngle(offset.set(0, 1, 0), Math.atan2(heading.x, heading.z));
      isClear = world.intersectionWithShape(middle, turn, shape, flags, MEETS.blocking) === null;
      return isClear;
    },
    contains(centre) {
      const { x, y, z } = offset.subVectors(centre, middle);
      return (
        isClear &&
        Math.abs(y) <= half.y &&
        Math.abs(x * heading.x + z * heading.z) <= half.z &&
        Math.abs(x * heading.z - z * heading.x) <= half.x
      );
    },
    forget() {
      isClear = false;
    },
  };
}
