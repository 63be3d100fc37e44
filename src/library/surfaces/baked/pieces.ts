import type { Mesh } from 'three';

/** Whether a bake cut two meshes from one primitive. They are then one floor, and neither lies on the other. */
export function arePieces(one: Mesh, other: Mesh): boolean {
  const source: unknown = one.geometry?.userData?.pieceOf;
  return source !== undefined && one.parent === other.parent && source === other.geometry?.userData?.pieceOf;
}
