import { Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import { localMatrixOf, type MatrixOf } from '../../ground/geometry/world-matrix.js';
import type { Anatomy } from './anatomy.js';

/** The body as its clips pose it, apart from how the app places it: in leg lengths, with y up. */
export interface SkeletonPose {
  /** Each leg's ankle and ball, lowered by their resting heights, so that both are level with a flat sole. */
  feet: Vector3[][];
  hips: Vector3;
  /** Level and a unit long. */
  facing: Vector3;
  /** The height of the lowest sole. */
  lowest: number;
  /** The height of the model's own floor. */
  floor: number;
  /** In the reference node's units. */
  legLength: number;
  /** Since the pose before. */
  seconds: number;
  /** How much slower than life the legs move: 1 or less. */
  tempo: number;
  /** Whether poses come so seldom that a stride has only a few. */
  isCoarse: boolean;
  /** The level velocity at which the app moves the model over the ground. */
  travel: Vector3;
  /** The way the trunk faces in the world, and the way the app has turned the model, in radians. */
  yaw: number;
  modelYaw: number;
  /** The trunk's own up, a unit long. */
  spine: Vector3;
}

/** Hips lower than this over the soles are sitting or lying. */
export const MIN_HIP_HEIGHT = 0.4;

const UP = new Vector3(0, 1, 0);
/** The element of a matrix that says how far its y axis points up. Those of x and z are 1 and 9. */
const Y_UP = 5;
/** Another axis becomes up only when it points up this many times as much. */
const UP_HYSTERESIS = 1.5;
/** Scratch matrices for all readers, since cache misses are most of a crowd's time. */
const scratchMatrices: Matrix4[] = [];
const point = new Vector3();

/** Reads a pose from the few nodes between `reference` and the feet. */
export function createPoseReader(
  reference: Object3D | null,
  { legs, trunk, forward, up, hipOffset }: Anatomy,
  matrixOf: MatrixOf,
) {
  /** Rotates the reference node's space so that the axis which is most nearly up in the world is y. */
  const toYUp = new Matrix4();
  const fromYUp = new Matrix4();
  const links: { node: Object3D; parent: Matrix4; matrix: Matrix4 }[] = [];
  function link(node: Object3D | null): Matrix4 {
    if (!node || node === reference) return toYUp;
    const known = links.find((each) => each.node === node);
    if (known) return known.matrix;
    const parent = link(node.parent);
    scratchMatrices[links.length] ??= new Matrix4();
    const matrix = scratchMatrices[links.length];
    links.push({ node, parent, matrix });
    return matrix;
  }
  const trunkMatrix = link(trunk);
  const chains = legs.map(({ foot, hip }) => [link(foot), link(hip)]);
  const pose: SkeletonPose = {
    feet: legs.map(() => [new Vector3(), new Vector3()]),
    hips: new Vector3(),
    facing: new Vector3(),
    lowest: 0,
    floor: 0,
    legLength: 1,
    seconds: 0,
    tempo: 0,
    isCoarse: false,
    travel: new Vector3(),
    yaw: 0,
    modelYaw: 0,
    spine: new Vector3(),
  };
  const toWorld = new Matrix4();
  let upAxis = Y_UP;

  return {
    pose,
    /** Takes the reference node's units to the world. */
    toWorld,
    /** Updates `toWorld`. True if another of the reference node's axes has come to be up. */
    updateWorldMatrix(): boolean {
      const { elements } = matrixOf(reference, toWorld);
      const before = Math.abs(upAxis);
      let axis = before;
      for (let i = 1; i < 12; i += 4)
        if (Math.abs(elements[i]) > UP_HYSTERESIS * Math.abs(elements[axis])) axis = i;
      const signed = elements[axis] < 0 ? -axis : axis;
      const turned = signed !== upAxis;
      if (turned) {
        upAxis = signed;
        point.set(0, 0, 0).setComponent(axis >> 2, Math.sign(signed));
        fromYUp
          .copy(toYUp.makeRotationFromQuaternion(new Quaternion().setFromUnitVectors(point, UP)))
          .invert();
      }
      if (upAxis !== Y_UP) toWorld.multiply(fromYUp);
      return turned;
    },
    read(): void {
      for (const { node, parent, matrix } of links) matrix.multiplyMatrices(parent, localMatrixOf(node));
      const { feet, hips, facing } = pose;
      facing.copy(forward).applyMatrix4(trunkMatrix).sub(point.setFromMatrixPosition(trunkMatrix));
      pose.legLength = facing.length();
      facing.setY(0).normalize();
      point.copy(facing).transformDirection(toWorld);
      pose.yaw = Math.atan2(point.x, point.z);
      pose.modelYaw = Math.atan2(toWorld.elements[8], toWorld.elements[10]);
      pose.spine.copy(up).transformDirection(trunkMatrix);
      hips.set(0, 0, 0);
      pose.lowest = Infinity;
      for (let i = 0; i < legs.length; i++) {
        hips.add(point.setFromMatrixPosition(chains[i][1]));
        for (let k = 0; k < 2; k++) {
          const position = feet[i][k]
            .copy(legs[i].points[k])
            .applyMatrix4(chains[i][0])
            .divideScalar(pose.legLength);
          position.y -= legs[i].heights[k];
          pose.lowest = Math.min(pose.lowest, position.y);
        }
      }
      hips.divideScalar(pose.legLength * legs.length);
      hips.y += hipOffset;
    },
  };
}
