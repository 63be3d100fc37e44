import { Matrix4, type Mesh, type SkinnedMesh, Vector3 } from 'three';
import { componentOf } from '../../core/component.js';
import { originalOf } from './stand-in.js';
import { worldMatrixOf } from './world-matrix.js';

/** Puts a vertex in `target`, in its mesh's own space. */
export type Pose = (vertex: number, target: Vector3) => Vector3;

const rest = new Vector3();
const part = new Vector3();

/**
 * Where morph weights and bones put a mesh's vertices at this moment, or undefined if it has neither.
 * three's `getVertexPosition` reads them live, so a mesh animated between slices would be torn,
 * and it relies on matrices that only a render brings up to date.
 */
export function poseOf(mesh: Mesh): Pose | undefined {
  const { attributes, morphAttributes, morphTargetsRelative } = mesh.geometry;
  const { position, skinIndex, skinWeight } = attributes;
  const morphs = (morphAttributes.position ?? [])
    .map((shape, index) => ({ shape, weight: mesh.morphTargetInfluences?.[index] ?? 0 }))
    .filter(({ weight }) => weight !== 0);
  const joints = isSkinned(mesh) ? jointMatrices(mesh) : undefined;
  if (!position || (morphs.length === 0 && !joints)) return undefined;
  const restWeight = morphTargetsRelative ? 1 : morphs.reduce((left, { weight }) => left - weight, 1);

  return (vertex, target) => {
    target.fromBufferAttribute(position, vertex).multiplyScalar(restWeight);
    for (const { shape, weight } of morphs)
      target.addScaledVector(part.fromBufferAttribute(shape, vertex), weight);
    if (!joints) return target;
    rest.copy(target);
    target.set(0, 0, 0);
    for (let slot = 0; slot < 4; slot++) {
      const weight = componentOf(skinWeight, vertex, slot);
      const joint = joints[componentOf(skinIndex, vertex, slot)];
      if (weight !== 0 && joint) target.addScaledVector(part.copy(rest).applyMatrix4(joint), weight);
    }
    return target;
  };
}

/** Like `poseOf`, for any mesh, and on into the world. */
export function worldPoseOf(mesh: Mesh): Pose {
  const pose = poseOf(mesh);
  const { position } = mesh.geometry.attributes;
  return (vertex, target) =>
    (pose?.(vertex, target) ?? target.fromBufferAttribute(position, vertex)).applyMatrix4(mesh.matrixWorld);
}

export function isSkinned(mesh: Mesh): mesh is SkinnedMesh {
  const { position, skinIndex, skinWeight } = mesh.geometry.attributes;
  return Boolean((mesh as SkinnedMesh).skeleton && position && skinIndex && skinWeight);
}

/** For each bone, from the mesh at rest to the mesh as posed. */
function jointMatrices(mesh: SkinnedMesh): Matrix4[] {
  const unbind = new Matrix4();
  if (mesh.bindMode === 'attached') worldMatrixOf(originalOf(mesh), unbind).invert();
  else unbind.copy(mesh.bindMatrix).invert();
  const { bones, boneInverses } = mesh.skeleton;
  return bones.map((bone, index) =>
    // three takes a missing bone to be at the origin.
    (bone ? worldMatrixOf(bone, new Matrix4()) : new Matrix4())
      .premultiply(unbind)
      .multiply(boneInverses[index])
      .multiply(mesh.bindMatrix),
  );
}
