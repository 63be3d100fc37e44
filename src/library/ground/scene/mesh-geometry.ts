import { type BatchedMesh, Box3, type InstancedMesh, Matrix4, type Mesh } from 'three';
import { inherit, ownTag, readTags } from '../../surfaces/tags.js';
import { type BoxIndex, createBoxIndex } from '../bvh/box-index.js';
import { writeBox } from '../bvh/ray-segment.js';
import { hasTriangles, isUntaggedCharacter } from '../can-be-ground.js';
import { deform, deformationOf } from '../deform.js';
import { instancesOf } from '../geometry/batch.js';
import { hasInstances } from '../geometry/mesh-data.js';
import { isSkinned } from '../geometry/pose.js';
import { type GeometryBvh, geometryBvhOf, MANY_ITEMS, versionOf } from './geometry-bvh.js';

/** The triangles of one mesh, in its own coordinates. */
export interface MeshGeometry {
  /** The mesh, or its stand-in if it is deformed. */
  readonly drawn: Mesh;
  readonly bounds: Box3;
  /** Of a plain mesh, or else of one instance. */
  bvhAt(instance: number): GeometryBvh | undefined;
  /** Finds instances by their ids. A plain mesh has none. */
  readonly instances?: BoxIndex;
}

/** three tells of a change to a batch only in its private fields. */
interface BatchVersions {
  _matricesTexture?: { version: number };
  _instanceInfo?: { geometryIndex: number; active: boolean }[];
  _drawInfo?: BatchVersions['_instanceInfo'];
}

/** Matrices are often set without `needsUpdate` before a mesh is first drawn. This many numbers are looked at. */
const SAMPLED_NUMBERS = 1024;
const BATCH = 4096;

const matrix = new Matrix4();
const box = new Box3();

/** Instances that do not collide are a forest or a crowd, and would cost far more than they tell. */
const hasNoBody = (mesh: Mesh): boolean =>
  inherit(mesh, (holder) => ownTag(holder, 'body')) === 'none' && !readTags(mesh).area;

/** Changes when `readMeshGeometry` would give something else. */
export function meshVersionOf(mesh: Mesh): number {
  let sum = versionOf(mesh.geometry) + deformationOf(mesh);
  // A tag may make ground of a character.
  if (isSkinned(mesh) && ownTag(mesh, 'body')) sum += Math.SQRT1_2;
  if (!hasInstances(mesh)) return sum;
  if (hasNoBody(mesh)) return -1;
  const { instanceMatrix, count = 0 } = mesh as InstancedMesh;
  const { _matricesTexture, _drawInfo, _instanceInfo: slots = _drawInfo ?? [] } = mesh as BatchVersions;
  sum += Math.E * count + Math.LN2 * ((instanceMatrix ?? _matricesTexture)?.version ?? 0);
  for (let at = 0; at < slots.length; at++)
    if (slots[at].active) sum += (slots[at].geometryIndex + 1) * Math.sqrt(at + 2);
  const numbers = instanceMatrix?.array ?? [];
  const stride = Math.floor(numbers.length / SAMPLED_NUMBERS) | 1;
  for (let at = 0; at < numbers.length; at += stride) sum += (numbers[at] || 0) * Math.sqrt(at + 3);
  return sum;
}

/** Puts an instance's matrix in `target`, unless it has been hidden or deleted. */
export function instanceMatrixOf(mesh: Mesh, instance: number, target: Matrix4): Matrix4 | undefined {
  try {
    const isShown =
      'isBatchedMesh' in mesh
        ? (mesh as BatchedMesh).getVisibleAt(instance)
        : instance < (mesh as InstancedMesh).count;
    if (isShown) (mesh as InstancedMesh).getMatrixAt(instance, target);
    return isShown ? target : undefined;
  } catch {
    // three throws for a deleted instance of a batch.
    return undefined;
  }
}

/** Null for a mesh that can never be ground. */
export function* readMeshGeometry(mesh: Mesh): Generator<void, MeshGeometry | null> {
  if (!hasTriangles(mesh)) return null;
  if (isSkinned(mesh) ? isUntaggedCharacter(mesh) : hasInstances(mesh) && hasNoBody(mesh)) return null;
  const drawn = yield* deform(mesh);
  const bvhs: (GeometryBvh | undefined)[] = [];
  if ('isBatchedMesh' in mesh) {
    const boxes: number[] = [];
    for (const each of instancesOf(mesh as BatchedMesh)) {
      const bvh = yield* geometryBvhOf(drawn.geometry, each);
      bvhs[each.instance] = bvh;
      box.copy(bvh.bounds).applyMatrix4(each.matrix);
      box.min.toArray(boxes, 6 * each.instance);
      box.max.toArray(boxes, 6 * each.instance + 3);
    }
    return yield* withInstances(drawn, Float32Array.from(boxes), (instance) => bvhs[instance]);
  }
  const bvh = yield* geometryBvhOf(drawn.geometry);
  if (!hasInstances(mesh)) return { drawn, bounds: bvh.bounds, bvhAt: () => bvh };
  const { count, instanceMatrix } = mesh as InstancedMesh;
  const boxes = new Float32Array(6 * Math.min(count, instanceMatrix.count));
  for (let at = 0; at < boxes.length / 6; at++) {
    writeBox(
      box.copy(bvh.bounds).applyMatrix4(matrix.fromArray(instanceMatrix.array, 16 * at)),
      boxes,
      6 * at,
    );
    if (at % BATCH === BATCH - 1) yield;
  }
  return yield* withInstances(drawn, boxes, () => bvh);
}

function* withInstances(
  drawn: Mesh,
  boxes: Float32Array,
  bvhAt: MeshGeometry['bvhAt'],
): Generator<void, MeshGeometry> {
  const bounds = new Box3();
  for (let at = 0; at < boxes.length; at += 6) {
    box.min.fromArray(boxes, at);
    box.max.fromArray(boxes, at + 3);
    if (Number.isFinite(box.min.lengthSq() + box.max.lengthSq())) bounds.union(box);
  }
  const instances = createBoxIndex(boxes.length / 6, (instance, target, at) => {
    for (let k = 0; k < 6; k++) target[at + k] = boxes[6 * instance + k];
  });
  if (boxes.length / 6 > MANY_ITEMS) yield* instances.prepare();
  return { drawn, bounds, bvhAt, instances };
}
