import type { BatchedMesh, Mesh } from 'three';

/** Where one geometry of a batch lies in the shared buffers. */
export interface BatchRange {
  start: number;
  count: number;
  vertexStart: number;
  vertexCount: number;
}

/** three has no public way to list a batch's live instances, or to tell of a change to them. */
interface Batch {
  _matricesTexture?: { version: number } | null;
  _instanceInfo?: { geometryIndex: number; active: boolean }[];
  /** The same, before 0.170. */
  _drawInfo?: Batch['_instanceInfo'];
  /** Where each geometry is its own single instance, as in 0.160. */
  _active?: boolean[];
  /** Before 0.170. */
  _drawRanges?: Pick<BatchRange, 'start' | 'count'>[];
  _reservedRanges: Pick<BatchRange, 'vertexStart' | 'vertexCount'>[];
  getGeometryRangeAt(geometry: number): BatchRange;
}

const inner = (mesh: BatchedMesh): Batch => mesh as unknown as Batch;
const slotsOf = (batch: Batch): Batch['_instanceInfo'] => batch._instanceInfo ?? batch._drawInfo;

export const isBatch = (mesh: Mesh): mesh is BatchedMesh => (mesh as BatchedMesh).isBatchedMesh === true;

/** One more than the greatest id of an instance. A batch that has been disposed of has none. */
export const batchSizeOf = (mesh: BatchedMesh): number =>
  inner(mesh)._matricesTexture ? ((slotsOf(inner(mesh)) ?? inner(mesh)._active)?.length ?? 0) : 0;

/** Rises when an instance is added or moved. */
export const batchVersionOf = (mesh: BatchedMesh): number => inner(mesh)._matricesTexture?.version ?? 0;

/** The geometry that an instance draws, or -1 if it has been deleted. */
export function geometryIdAt(mesh: BatchedMesh, instance: number): number {
  if (instance >= batchSizeOf(mesh)) return -1;
  const slot = slotsOf(inner(mesh))?.[instance];
  return slot?.active ? slot.geometryIndex : inner(mesh)._active?.[instance] ? instance : -1;
}

export function batchRangeOf(mesh: BatchedMesh, geometryId: number): BatchRange {
  const batch = inner(mesh);
  if (!batch._drawRanges) return batch.getGeometryRangeAt(geometryId);
  const { vertexStart, vertexCount } = batch._reservedRanges[geometryId];
  return { ...batch._drawRanges[geometryId], vertexStart, vertexCount };
}
