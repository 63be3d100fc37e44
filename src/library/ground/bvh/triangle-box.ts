import type { Triangle } from 'three';
import type { Boxes, WriteBox } from './box.js';

export function writeTriangleBox({ a, b, c }: Triangle, boxes: Boxes, at: number): void {
  boxes[at] = Math.min(a.x, b.x, c.x);
  boxes[at + 1] = Math.min(a.y, b.y, c.y);
  boxes[at + 2] = Math.min(a.z, b.z, c.z);
  boxes[at + 3] = Math.max(a.x, b.x, c.x);
  boxes[at + 4] = Math.max(a.y, b.y, c.y);
  boxes[at + 5] = Math.max(a.z, b.z, c.z);
}

/** The boxes of the triangles from corner `start` on, read straight from plain x, y and z. */
export function triangleBoxesOf(positions: Float32Array, indices?: ArrayLike<number>, start = 0): WriteBox {
  return (triangle, boxes, at) => {
    const corner = start + 3 * triangle;
    const a = 3 * (indices ? indices[corner] : corner);
    const b = 3 * (indices ? indices[corner + 1] : corner + 1);
    const c = 3 * (indices ? indices[corner + 2] : corner + 2);
    for (let k = 0; k < 3; k++) {
      boxes[at + k] = Math.min(positions[a + k], positions[b + k], positions[c + k]);
      boxes[at + k + 3] = Math.max(positions[a + k], positions[b + k], positions[c + k]);
    }
  };
}
