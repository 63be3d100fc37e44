import type { BufferAttribute, InterleavedBufferAttribute } from 'three';

/** An attribute's `getComponent`, which an interleaved one lacks in three 0.160. `component` is 0 to 3. */
export function componentOf(
  attribute: BufferAttribute | InterleavedBufferAttribute,
  vertex: number,
  component: number,
): number {
  if (component < 2) return component === 0 ? attribute.getX(vertex) : attribute.getY(vertex);
  return component === 2 ? attribute.getZ(vertex) : attribute.getW(vertex);
}
