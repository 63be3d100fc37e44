import {
  type Bone,
  Box3,
  Matrix4,
  type Mesh,
  type Object3D,
  Quaternion,
  type Skeleton,
  type SkinnedMesh,
  Vector3,
} from 'three';
import { componentOf } from '../../core/component.js';
import { isUnder } from '../../core/scene-graph.js';
import { localMatrixOf } from '../../ground/geometry/world-matrix.js';

/** A node as it was when its skin was bound, whatever it does now. Any axis of that space may be up. */
export interface Joint {
  node: Object3D;
  /** From the root down to this joint. */
  path: Joint[];
  children: Joint[];
  rest: Matrix4;
  position: Vector3;
  /** Around the vertices that it and its descendants move. */
  skin: Box3;
  /** Around it and its descendants. */
  box: Box3;
}

/** About how many vertices are read, of all meshes together. */
const SAMPLED_VERTICES = 1500;
/** Skin that is further from its bone than this many times the size of the skeleton was bound in some other space. */
const MAX_SKIN_REACH = 2;
/** A pose turns and scales a bone by less than a change of axes or units does. */
const AGREEMENT = { scale: 2, radians: 1.2 };

export const isBone = (node: Object3D): boolean => (node as Bone).isBone;
export const isSkinned = (node: Object3D): node is SkinnedMesh => (node as SkinnedMesh).isSkinnedMesh;

export const rootBoneOf = (bone: Object3D): Object3D =>
  bone.parent && isBone(bone.parent) ? rootBoneOf(bone.parent) : bone;

export const inSpaceOf = ({ rest }: Joint, point: Vector3): Vector3 =>
  point.clone().applyMatrix4(rest.clone().invert());

/** From the space of `node` to that of its ancestor `reference`. */
function matrixIn(reference: Object3D, node: Object3D, target: Matrix4): Matrix4 {
  if (node === reference) return target.identity();
  target.copy(localMatrixOf(node));
  for (let ancestor = node.parent; ancestor && ancestor !== reference; ancestor = ancestor.parent)
    target.premultiply(localMatrixOf(ancestor));
  return target;
}

const isAtOrigin = ({ elements }: Matrix4): boolean => !elements[12] && !elements[13] && !elements[14];

/** Some exporters bind every bone that moves no skin at the origin, in any units and axes. Such a bone must agree with the rest. */
function isBound({ bones, boneInverses }: Skeleton, index: number): boolean {
  const bone = bones[index];
  if (!bone || !isAtOrigin(boneInverses[index])) return Boolean(bone);
  const other = boneInverses.findIndex((inverse, at) => bones[at] && !isAtOrigin(inverse));
  if (other < 0 || rootBoneOf(bone) !== rootBoneOf(bones[other])) return true;
  if (bone !== rootBoneOf(bone) && !isUnder(bones[other], bone)) return false;
  const [own, usual] = [index, other].map((at) =>
    matrixIn(rootBoneOf(bone), bones[at], new Matrix4()).multiply(boneInverses[at]),
  );
  const [turn, scale] = [new Quaternion(), new Vector3()];
  own.premultiply(usual.invert()).decompose(new Vector3(), turn, scale);
  const ratio = Math.abs(scale.y);
  return Math.max(ratio, 1 / ratio) < AGREEMENT.scale && turn.angleTo(new Quaternion()) < AGREEMENT.radians;
}

/** The joints of `nodes` and of all between them and `reference`, parents first. Without `skins`, as posed now. */
export function restPose(reference: Object3D | null, nodes: Object3D[], skins: SkinnedMesh[]): Joint[] {
  const bound = new Map<Object3D, Matrix4>();
  const spaces = new Map<Object3D, Matrix4>();
  for (const mesh of skins) {
    const { bones, boneInverses } = mesh.skeleton;
    // Quantised meshes are each bound in a space of their own. A shared bone relates them.
    const shared = bones.findIndex((bone, i) => bound.has(bone) && isBound(mesh.skeleton, i));
    const space = bound.get(bones[shared])?.clone().multiply(boneInverses[shared]) ?? new Matrix4();
    bones.forEach((bone, i) => {
      if (!bound.has(bone) && isBound(mesh.skeleton, i))
        bound.set(bone, boneInverses[i].clone().invert().premultiply(space));
    });
    spaces.set(mesh, space.multiply(mesh.bindMatrix));
  }

  const joints = new Map<Object3D | null, Joint>();
  function jointOf(node: Object3D): Joint {
    let joint = joints.get(node);
    if (joint) return joint;
    const parent = node.parent && node !== reference ? jointOf(node.parent) : undefined;
    const rest = bound.get(node) ?? parent?.rest.clone().multiply(localMatrixOf(node)) ?? rootRest(node);
    const position = new Vector3().setFromMatrixPosition(rest);
    joint = {
      node,
      path: [],
      children: [],
      rest,
      position,
      skin: new Box3(),
      box: new Box3().expandByPoint(position),
    };
    joint.path = [...(parent?.path ?? []), joint];
    parent?.children.push(joint);
    joints.set(node, joint);
    return joint;
  }
  function rootRest(root: Object3D): Matrix4 {
    const [bone, rest] = [...bound][0] ?? [root, new Matrix4()];
    return matrixIn(root, bone, new Matrix4()).invert().premultiply(rest);
  }

  const point = new Vector3();
  const meshes = nodes.filter(
    (node) =>
      (node as Mesh).isMesh && (node as Mesh).geometry?.attributes && (spaces.has(node) || !isSkinned(node)),
  );
  for (const node of nodes) if (!isSkinned(node)) jointOf(node);
  const bones = new Box3().setFromPoints(
    [...bound.values()].map((rest) => new Vector3().setFromMatrixPosition(rest)),
  );
  const reach = MAX_SKIN_REACH * bones.getSize(point).length() || Infinity;
  for (const mesh of meshes as SkinnedMesh[]) {
    const { position, skinIndex, skinWeight } = mesh.geometry.attributes;
    const space = spaces.get(mesh);
    if (!position?.array?.length || (space && !(skinIndex?.array && skinWeight?.array))) continue;
    const vertexStep = Math.ceil((position.count * meshes.length) / SAMPLED_VERTICES) | 1;
    for (let i = 0; i < position.count; i += vertexStep) {
      let heaviest = 0;
      for (let k = 1; space && k < 4; k++)
        if (componentOf(skinWeight, i, k) > componentOf(skinWeight, i, heaviest)) heaviest = k;
      const joint = joints.get(space ? mesh.skeleton.bones[componentOf(skinIndex, i, heaviest)] : mesh);
      if (!joint) continue;
      point.fromBufferAttribute(position, i).applyMatrix4(space ?? joint.rest);
      if (!space || point.distanceTo(joint.position) < reach) joint.skin.expandByPoint(point);
    }
  }
  const all = [...joints.values()];
  for (const { path, skin, box } of [...all].reverse()) {
    path.at(-2)?.skin.union(skin);
    path.at(-2)?.box.union(box);
  }
  return all;
}
