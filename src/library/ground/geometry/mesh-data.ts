import {
  type BatchedMesh,
  type BufferAttribute,
  type InstancedMesh,
  type InterleavedBufferAttribute,
  type Material,
  Matrix4,
  type Mesh,
} from 'three';
import { instancesOf } from './batch.js';
import { type Pose, poseOf } from './pose.js';

/** A run of a geometry's triangle corners. */
export interface Range {
  start: number;
  count: number;
}

/** One appearance of a geometry, or of a part of it: a plain mesh has one, an instanced mesh many. */
export interface Placement extends Range {
  matrix: Pick<Matrix4, 'elements'>;
  instance?: number;
  vertexStart: number;
  vertexCount: number;
}

/** What baking reads of a mesh. `Key` tells its materials apart. */
export interface MeshData<Key> {
  position: BufferAttribute | InterleavedBufferAttribute;
  /** Replaces `position`, for a mesh with bones or morph weights. */
  pose?: Pose;
  index: BufferAttribute | null;
  placements: Placement[];
  ranges: Map<Key, Range[]>;
}

export const hasInstances = (mesh: Mesh): boolean => 'isInstancedMesh' in mesh || 'isBatchedMesh' in mesh;

export function readMesh(mesh: Mesh): MeshData<Material> {
  const { index, attributes } = mesh.geometry;
  return {
    position: attributes.position,
    pose: poseOf(mesh),
    index,
    placements: placementsOf(mesh),
    ranges: rangesByMaterial(mesh),
  };
}

export function placementsOf(mesh: Mesh): Placement[] {
  const { index, attributes, drawRange } = mesh.geometry;
  const vertexCount = attributes.position?.count ?? 0;
  if (vertexCount === 0) return [];
  if ('isBatchedMesh' in mesh) return instancesOf(mesh as BatchedMesh);
  const whole = {
    ...overlap({ start: 0, count: index?.count ?? vertexCount }, drawRange),
    vertexStart: 0,
    vertexCount,
  };
  if (!('isInstancedMesh' in mesh)) return [{ ...whole, matrix: new Matrix4() }];
  const { count, instanceMatrix } = mesh as InstancedMesh;
  return Array.from({ length: count }, (_, id) => ({
    ...whole,
    instance: id,
    matrix: new Matrix4().fromArray(instanceMatrix.array, 16 * id),
  }));
}

function rangesByMaterial({ material, geometry }: Mesh): Map<Material, Range[]> {
  const everything = [{ start: 0, count: Infinity }];
  if (!Array.isArray(material)) return new Map([[material, everything]]);
  if (geometry.groups.length === 0) return new Map([[material[0], everything]]);
  const ranges = new Map<Material, Range[]>();
  for (const group of geometry.groups) {
    const own = material[group.materialIndex ?? 0] ?? material[0];
    if (!ranges.has(own)) ranges.set(own, []);
    ranges.get(own)?.push(group);
  }
  return ranges;
}

export function overlap(a: Range, b: Range): Range {
  const start = Math.max(a.start, b.start);
  return { start, count: Math.max(0, Math.min(a.start + a.count, b.start + b.count) - start) };
}
