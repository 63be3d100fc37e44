import { type BatchedMesh, Matrix4 } from 'three';

/** One live instance of a batched mesh, and where its geometry lies in the shared buffers. */
export interface BatchInstance {
  instance: number;
  matrix: Matrix4;
  start: number;
  count: number;
  vertexStart: number;
  vertexCount: number;
}

/** From three 0.170. */
interface Batch {
  maxInstanceCount: number;
  instanceCount: number;
  getGeometryIdAt(instance: number): number;
  getGeometryRangeAt(geometry: number): Omit<BatchInstance, 'instance' | 'matrix'> | null;
  getMatrixAt(instance: number, target: Matrix4): Matrix4;
}

/** Before three 0.170 the ranges are private. Those releases no longer change. */
interface OldBatch {
  _drawRanges: Pick<BatchInstance, 'start' | 'count'>[];
  _reservedRanges: Pick<BatchInstance, 'vertexStart' | 'vertexCount'>[];
  /** Absent where each geometry is its own single instance, as in 0.160. */
  _drawInfo?: { geometryIndex: number }[];
  /** Gives null for a deleted instance. */
  getMatrixAt(instance: number, target: Matrix4): Matrix4 | null;
}

export function instancesOf(mesh: BatchedMesh): BatchInstance[] {
  const batch = mesh as unknown as Batch | OldBatch;
  return '_drawRanges' in batch ? readOldBatch(batch) : readBatch(batch);
}

function readBatch(batch: Batch): BatchInstance[] {
  const found: BatchInstance[] = [];
  for (let id = 0; id < batch.maxInstanceCount && found.length < batch.instanceCount; id++) {
    try {
      const range = batch.getGeometryRangeAt(batch.getGeometryIdAt(id));
      if (range) found.push({ ...range, instance: id, matrix: batch.getMatrixAt(id, new Matrix4()) });
    } catch {
      // three has no way to list live instances; it throws for a deleted one.
    }
  }
  return found;
}

function readOldBatch(batch: OldBatch): BatchInstance[] {
  const geometries =
    batch._drawInfo?.map(({ geometryIndex }) => geometryIndex) ?? batch._drawRanges.map((_, id) => id);
  return geometries.flatMap((geometry, instance) => {
    const matrix = batch.getMatrixAt(instance, new Matrix4());
    if (!matrix) return [];
    const { vertexStart, vertexCount } = batch._reservedRanges[geometry];
    return { ...batch._drawRanges[geometry], vertexStart, vertexCount, instance, matrix };
  });
}
