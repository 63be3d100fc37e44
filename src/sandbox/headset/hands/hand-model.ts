import {
  Bone,
  type BufferGeometry,
  type Material,
  Matrix4,
  Quaternion,
  type SkinnedMesh,
  Vector3,
} from 'three';
import type { Side } from '../../input/xr/xr-roles.js';
import { HAND_BONES } from './anatomy.js';
import { createSkinnedMesh } from './skin.js';

export interface HandModel {
  mesh: SkinnedMesh;
  /** Fits the skin to the 25 joints' matrices, given in WebXR's order in the space of the mesh's parent. */
  pose(joints: Float32Array): void;
}

const AHEAD = new Vector3(0, 0, -1);
const FLOATS_PER_JOINT = 16;
const POSITION_OFFSET = 12;

/** A hand that follows the user's own, in size as well as in pose. */
export function createHandModel(shape: BufferGeometry, material: Material, side: Side): HandModel {
  const flip = new Vector3(side === 'left' ? -1 : 1, 1, 1);
  const wrist = new Bone();
  const links = HAND_BONES.map(({ joint, from, to, part }) => {
    const along = to.clone().sub(from).multiply(flip);
    const direction = along.clone().normalize();
    const aim = new Quaternion().setFromUnitVectors(AHEAD, direction);
    const toBone = new Matrix4().compose(from.clone().multiply(flip), aim, new Vector3(1, 1, 1)).invert();
    const bone = new Bone();
    bone.matrixAutoUpdate = false;
    return { joint, part, bone, direction, aim, toBone, length: along.length() };
  });
  const restLength = links.reduce((sum, { length }) => sum + length, 0);
  const start = new Vector3();
  const along = new Vector3();
  const expected = new Vector3();
  const scale = new Vector3();
  const turn = new Quaternion();
  const step = new Quaternion();

  /** Sets `start` and `along` to the bone that begins at `joint`, and returns its length. */
  function measure(joints: Float32Array, joint: number): number {
    const offset = joint * FLOATS_PER_JOINT + POSITION_OFFSET;
    start.fromArray(joints, offset);
    return along
      .fromArray(joints, offset + FLOATS_PER_JOINT)
      .sub(start)
      .length();
  }

  return {
    mesh: createSkinnedMesh(shape, material, [wrist, ...links.map(({ bone }) => bone)]),
    pose(joints) {
      let size = 0;
      for (const { joint } of links) size += measure(joints, joint) / restLength;
      wrist.matrix.fromArray(joints).decompose(wrist.position, wrist.quaternion, scale);
      wrist.scale.setScalar(size);
      for (const link of links) {
        // Each bone takes the least rotation from the one before, so no headset's thumb roll can twist the skin.
        if (link.part === 'palm') turn.copy(wrist.quaternion);
        scale.set(size, size, measure(joints, link.joint) / link.length);
        expected.copy(link.direction).applyQuaternion(turn);
        turn.premultiply(step.setFromUnitVectors(expected, along.normalize()));
        link.bone.matrix
          .compose(start, step.multiplyQuaternions(turn, link.aim), scale)
          .multiply(link.toBone);
        link.bone.matrixWorldNeedsUpdate = true;
      }
    },
  };
}
