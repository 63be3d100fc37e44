import type { BufferAttribute, BufferGeometry, InstancedMesh, InterleavedBufferAttribute, Mesh } from 'three';
import { ownTag } from '../../surfaces/tags.js';
import { deformationOf } from '../deform.js';
import { batchSizeOf, batchVersionOf, geometryIdAt, isBatch } from '../geometry/batch.js';
import { hasInstances } from '../geometry/mesh-data.js';
import { isSkinned } from '../geometry/pose.js';

/** Matrices are often set without `needsUpdate` before a mesh is first drawn. So many instances are looked at. */
const SAMPLED_INSTANCES = 24;

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** A number for something that three gives no id in every release. */
function serialOf(thing: object): number {
  if (!serials.has(thing)) serials.set(thing, ++lastSerial);
  return serials.get(thing) as number;
}

function attributeVersionOf(
  attribute: BufferAttribute | InterleavedBufferAttribute | null | undefined,
): number {
  if (!attribute) return 0;
  const { version } = 'data' in attribute ? attribute.data : attribute;
  return ((attribute as { id?: number }).id ?? serialOf(attribute)) * Math.PI + (version || 0);
}

/** Changes when the vertices or the index are replaced, or marked `needsUpdate`. */
export const geometryVersionOf = ({ attributes, index }: BufferGeometry): number =>
  attributeVersionOf(attributes.position) + Math.SQRT2 * attributeVersionOf(index);

function instancesVersionOf(mesh: Mesh): number {
  const { instanceMatrix, count: shown } = mesh as InstancedMesh;
  const count = isBatch(mesh) ? batchSizeOf(mesh) : Math.min(shown, instanceMatrix.count);
  let sum =
    Math.E * count + (isBatch(mesh) ? batchVersionOf(mesh) : Math.LN2 * attributeVersionOf(instanceMatrix));
  const numbers = instanceMatrix?.array;
  const stride = Math.ceil(count / SAMPLED_INSTANCES);
  for (let instance = count - 1; instance >= 0; instance -= stride) {
    const at = 16 * instance;
    const own = isBatch(mesh)
      ? geometryIdAt(mesh, instance)
      : numbers && numbers[at] + 1.3 * numbers[at + 12] + 1.7 * numbers[at + 13] + 2.3 * numbers[at + 14];
    sum = 1.01 * sum + (own || 0);
  }
  return sum;
}

/** Changes when `readMeshGeometry` would give something else. Its cost does not grow with the mesh. */
export function meshVersionOf(mesh: Mesh): number {
  if (!mesh.geometry?.attributes) return 0;
  let sum = geometryVersionOf(mesh.geometry) + (deformationOf(mesh) || 0);
  // A tag may make ground of a character.
  if ('skeleton' in mesh && isSkinned(mesh) && ownTag(mesh, 'body')) sum += Math.SQRT1_2;
  return hasInstances(mesh) ? sum + instancesVersionOf(mesh) : sum;
}
