import { Box3, type BufferAttribute, type BufferGeometry, Matrix4, type Mesh } from 'three';
import { placementsOf } from './mesh-data.js';

const matrix = new Matrix4();
const box = new Box3();
/** For geometries without a `boundingBox`, which is the app's to compute. */
const measured = new WeakMap<BufferGeometry, Box3>();

function localBoundsOf(geometry: BufferGeometry): Box3 {
  const known = geometry.boundingBox ?? measured.get(geometry);
  if (known) return known;
  const bounds = new Box3().setFromBufferAttribute(geometry.attributes.position as BufferAttribute);
  measured.set(geometry, bounds);
  return bounds;
}

/** Square metres under a mesh's bounds, or under one of its instances as if that were not scaled. */
export function footprintOf({ geometry, matrixWorld }: Mesh): number {
  const { min, max } = box.copy(localBoundsOf(geometry)).applyMatrix4(matrixWorld);
  return (max.x - min.x) * (max.z - min.z);
}

/** Roughly where a mesh and its instances lie, by its `matrixWorld`. Empty if it has no vertices, or a broken one. */
export function worldBoundsOf(mesh: Mesh, mostInstances?: number): Box3 {
  const bounds = new Box3();
  for (const placement of placementsOf(mesh, mostInstances)) {
    matrix.multiplyMatrices(mesh.matrixWorld, placement.matrix);
    bounds.union(box.copy(localBoundsOf(mesh.geometry)).applyMatrix4(matrix));
  }
  return Number.isFinite(bounds.min.lengthSq() + bounds.max.lengthSq()) ? bounds : bounds.makeEmpty();
}
