import { type Collider, type RigidBody, RigidBodyDesc, type World } from '@dimforge/rapier3d-compat';
import { Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { worldMatrixOf } from '../../ground/geometry/world-matrix.js';
import { Instance } from './instance.js';

/** A rigid body tied to an object. A platform follows its object; a prop leads it. */
export interface Mover {
  readonly body: RigidBody;
  readonly dynamic: boolean;
  /** From the body's frame to the world. It has no scale: that is baked into the colliders. */
  readonly pose: Matrix4;
  /** Takes a point that rode on the body from before the last tick to after it. */
  readonly motion: Matrix4;
  /** Whether the last tick moved it. */
  moved: boolean;
  /** How far its colliders reach from its origin, in metres. */
  radius: number;
  /** Of a thin prop: the normal of its faces, in the body's frame. */
  across?: Vector3;
  /** Of a small prop: its outermost points, from its centre of mass, in the body's frame. */
  tips?: Vector3[];
  /** Before Rapier's step. Says whether this body needs one. */
  prepare(): boolean;
  /** After Rapier's step. */
  finish(): void;
  /** Whether any of it may lie within `metres` of `point`. */
  isNear(point: Vec3, metres: number): boolean;
}

const UNIT = new Vector3(1, 1, 1);
const matrix = new Matrix4();
const parentInverse = new Matrix4();
const unused = new Vector3();

export function createMover(world: World, object: Object3D, dynamic: boolean): Mover {
  const position = new Vector3();
  const rotation = new Quaternion();
  const scale = new Vector3();
  worldMatrixOf(object, matrix).decompose(position, rotation, scale);
  rotation.normalize();
  const description = dynamic
    ? RigidBodyDesc.dynamic().setCcdEnabled(true)
    : RigidBodyDesc.kinematicPositionBased();
  const body = world.createRigidBody(
    description.setTranslation(position.x, position.y, position.z).setRotation(rotation),
  );
  const turn = { x: 0, y: 0, z: 0, w: 1 };

  function notePose(): void {
    matrix.compose(position, rotation.normalize(), UNIT);
    // An object with a broken transform leaves its body where it was.
    mover.moved = !matrix.equals(mover.pose) && Number.isFinite(position.lengthSq() + rotation.lengthSq());
    if (!mover.moved) return;
    mover.motion.copy(mover.pose).invert().premultiply(matrix);
    mover.pose.copy(matrix);
  }

  function followObject(): boolean {
    // It takes one more step to bring a body that has stopped to rest.
    const wasMoving = mover.moved;
    worldMatrixOf(object, matrix).decompose(position, rotation, unused);
    notePose();
    if (!mover.moved) return wasMoving;
    body.setNextKinematicTranslation(position);
    body.setNextKinematicRotation(rotation);
    return true;
  }

  function leadObject(): void {
    body.translation(position);
    rotation.copy(body.rotation(turn));
    notePose();
    if (!mover.moved) return;
    object.matrix.compose(position, rotation, scale);
    if (object.parent) object.matrix.premultiply(worldMatrixOf(object.parent, parentInverse).invert());
    object.matrix.decompose(object.position, object.quaternion, object.scale);
    object.matrixWorldNeedsUpdate = true;
    if (object instanceof Instance) object.writeBack();
  }

  const mover: Mover = {
    body,
    dynamic,
    pose: new Matrix4().compose(position, rotation, UNIT),
    motion: new Matrix4(),
    moved: false,
    radius: 0,
    prepare() {
      if (!dynamic) return followObject();
      mover.moved = false;
      return !body.isSleeping();
    },
    finish() {
      if (dynamic && !body.isSleeping()) leadObject();
    },
    isNear: (point, metres) => position.distanceToSquared(point) < (mover.radius + metres) ** 2,
  };
  return mover;
}

/** Gives the function that makes each mover's `motion` span all the ticks since now, for those who ride once a frame. */
export function spanTicks(movers: readonly Mover[]): () => void {
  const starts = movers.map((mover) => ({ mover, pose: mover.pose.clone() }));
  return () => {
    for (const { mover, pose } of starts) {
      mover.moved = !pose.equals(mover.pose);
      mover.motion.copy(pose.invert()).premultiply(mover.pose);
    }
  };
}

export const collidersOf = (body: RigidBody): Collider[] =>
  Array.from({ length: body.numColliders() }, (_, index) => body.collider(index));
