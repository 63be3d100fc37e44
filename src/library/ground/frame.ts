import { Matrix4, Quaternion, Vector3 } from 'three';

const turn = new Quaternion();
const rotation = new Quaternion();
const offset = new Vector3();

/**
 * The axes of someone with an `up` of their own, in which that is y. They turn about the walker, so a walk round a
 * planet is a walk on a plane, and nothing that times steps needs to know.
 */
export class Frame {
  /** A unit long, in the ground's axes. */
  readonly up = new Vector3(0, 1, 0);
  readonly toGround = new Matrix4();
  readonly fromGround = new Matrix4();

  /** Turns the shortest way. `pivot`, a point of the ground, keeps its place in the frame. */
  turnTo(up: Vector3, pivot: Vector3): void {
    if (up.equals(this.up)) return;
    offset.copy(pivot).applyMatrix4(this.fromGround);
    rotation.setFromRotationMatrix(this.toGround);
    // From the axis as it is, so that rounding does not add up.
    turn.setFromUnitVectors(this.up.setFromMatrixColumn(this.toGround, 1).normalize(), up);
    rotation.premultiply(turn).normalize();
    this.toGround.makeRotationFromQuaternion(rotation);
    this.toGround.setPosition(offset.applyQuaternion(rotation).negate().add(pivot));
    this.fromGround.copy(this.toGround).invert();
    this.up.copy(up);
  }
}
