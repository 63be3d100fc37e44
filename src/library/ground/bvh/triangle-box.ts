import type { Triangle } from 'three';

/** Writes a triangle's least x, y and z at `at`, then its greatest. */
export function writeTriangleBox({ a, b, c }: Triangle, boxes: Float32Array, at: number): void {
  boxes[at] = Math.min(a.x, b.x, c.x);
  boxes[at + 1] = Math.min(a.y, b.y, c.y);
  boxes[at + 2] = Math.min(a.z, b.z, c.z);
  boxes[at + 3] = Math.max(a.x, b.x, c.x);
  boxes[at + 4] = Math.max(a.y, b.y, c.y);
  boxes[at + 5] = Math.max(a.z, b.z, c.z);
}
