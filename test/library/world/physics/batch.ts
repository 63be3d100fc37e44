import { BatchedMesh } from 'three';

/**
 * A batched mesh with an instance for each `[geometry, matrix]`, less those at the `deleted` places. In the
 * oldest three a geometry is its own single instance.
 */
export function batchOf(instances, material, deleted = []) {
  const batch = new BatchedMesh(instances.length, 999, 999, material);
  const hasInstances = 'addInstance' in batch;
  const ids = new Map();
  for (const [geometry, matrix] of instances) {
    if (!hasInstances || !ids.has(geometry)) ids.set(geometry, batch.addGeometry(geometry));
    batch.setMatrixAt(hasInstances ? batch.addInstance(ids.get(geometry)) : ids.get(geometry), matrix);
  }
  for (const id of deleted) batch[hasInstances ? 'deleteInstance' : 'deleteGeometry'](id);
  return batch;
}
