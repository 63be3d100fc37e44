import type { BufferAttribute, InterleavedBufferAttribute } from 'three';

/** An attribute's `getComponent`, which an interleaved one lacks in three 0.160. `slot` is 0 to 3. */
export function componentOf(
  attribute: BufferAttribute | InterleavedBufferAttribute,
  vertex: number,
  slot: number,
): number {
  if (slot < 2) return slot === 0 ? attribute.getX(vertex) : attribute.getY(vertex);
  return slot === 2 ? attribute.getZ(vertex) : attribute.getW(vertex);
}
