import { Box3, type BufferAttribute, type BufferGeometry, Matrix4, type Mesh, Vector3 } from 'three';
import { placementsOf } from './mesh-data.js';

const matrix = new Matrix4();
const box = new Box3();
const size = new Vector3();
/** For geometries without a `boundingBox`, which is the app's to compute. */
const measured = new WeakMap<BufferGeometry, Box3>();

export function localBoundsOf(geometry: BufferGeometry): Box3 {
  const known = geometry.boundingBox ?? measured.get(geometry);
  if (known) return known;
  const bounds = new Box3().setFromBufferAttribute(geometry.attributes.position as BufferAttribute);
  measured.set(geometry, bounds);
  return bounds;
}

/** The size of a mesh's bounds in the world, or of one of its instances as if that were not scaled. */
export function sizeOf({ geometry, matrixWorld }: Mesh, target: Vector3): Vector3 {
  return box.copy(localBoundsOf(geometry)).applyMatrix4(matrixWorld).getSize(target);
}

/** The square metres under that. */
export function footprintOf(mesh: Mesh): number {
  const { x, z } = sizeOf(mesh, size);
  return x * z;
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
