import { Matrix4, type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { Frame } from '../../ground/frame.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import type { GroundPart } from '../../ground/ground.js';
import type { Engine } from '../engine.js';
import { createFooting, type Footing } from '../footing/footing.js';

/** The metres and axes in which one follower's steps are worked out. They are the ground's until it is given an `up`. */
export interface FollowerSpace<Part = GroundPart> {
  readonly footing: Footing<Part>;
  /** Its origin at this update and the last, in the ground's axes. */
  readonly origin: Vector3;
  readonly lastOrigin: Vector3;
  /** From its axes at the last update to the ground's. */
  readonly lastToGround: Matrix4;
  /** In its axes. */
  readonly matrixOf: MatrixOf;
  /** False if `up` is no direction, and the last one still holds. */
  update(up: Vec3 | undefined): boolean;
  /** Turns a velocity from the ground's axes to its own, in place. */
  turn(vector: Vector3): Vector3;
  /** From its axes to the ground's, in place. */
  toGround(point: Vector3): Vector3;
}

const Y = new Vector3(0, 1, 0);
const matrix = new Matrix4();
const direction = new Vector3();

export function createFollowerSpace<Part extends GroundPart>(
  object: Object3D,
  engine: Engine<Part>,
): FollowerSpace<Part> {
  const { matrixOf } = engine.setup;
  const origin = new Vector3().setFromMatrixPosition(matrixOf(object, matrix));
  const space = {
    footing: engine.footing,
    origin,
    lastOrigin: origin.clone(),
    lastToGround: new Matrix4(),
    matrixOf(each: Object3D | null, target: Matrix4): Matrix4 {
      const { frame } = space.footing;
      return frame ? matrixOf(each, target).premultiply(frame.fromGround) : matrixOf(each, target);
    },
    update(up: Vec3 | undefined): boolean {
      space.lastOrigin.copy(origin);
      origin.setFromMatrixPosition(matrixOf(object, matrix));
      if (space.footing.frame) space.lastToGround.copy(space.footing.frame.toGround);
      else if (!up) return true;
      direction.copy(up ?? Y).normalize();
      if (!(direction.lengthSq() > 0)) return false;
      if (!space.footing.frame && !direction.equals(Y))
        space.footing = createFooting(engine.ground, engine.resolver, new Frame());
      if (Number.isFinite(origin.lengthSq())) space.footing.frame?.turnTo(direction, origin);
      return true;
    },
    turn(vector: Vector3): Vector3 {
      const { frame } = space.footing;
      if (!frame) return vector;
      const length = vector.length();
      return vector.transformDirection(frame.fromGround).multiplyScalar(length);
    },
    toGround: (point: Vector3): Vector3 =>
      space.footing.frame ? point.applyMatrix4(space.footing.frame.toGround) : point,
  };
  return space;
}
