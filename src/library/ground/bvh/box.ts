import type { Box3, Matrix4 } from 'three';

/** Boxes of six numbers each: the least x, y and z, then the greatest. */
export type Boxes = Float32Array | Float64Array | number[];

/** Writes an item's box at `at`. One that is not finite, or is a point, is no item. */
export type WriteBox = (item: number, boxes: Boxes, at: number) => void;

export function writeBox({ min, max }: Box3, boxes: Boxes, at: number): void {
  // `toArray` is slow here: three and the app call it with every kind of array.
  boxes[at] = min.x;
  boxes[at + 1] = min.y;
  boxes[at + 2] = min.z;
  boxes[at + 3] = max.x;
  boxes[at + 4] = max.y;
  boxes[at + 5] = max.z;
}

/** As `Box3.applyMatrix4`, several times as fast. An empty box gives one that is not finite. */
export function writeMovedBox({ min, max }: Box3, { elements: e }: Matrix4, boxes: Boxes, at: number): void {
  const x = (max.x - min.x) / 2;
  const y = (max.y - min.y) / 2;
  const z = (max.z - min.z) / 2;
  for (let k = 0; k < 3; k++) {
    const middle = e[k] * (min.x + x) + e[k + 4] * (min.y + y) + e[k + 8] * (min.z + z) + e[k + 12];
    const half = Math.abs(e[k]) * x + Math.abs(e[k + 4]) * y + Math.abs(e[k + 8]) * z;
    boxes[at + k] = middle - half;
    boxes[at + k + 3] = middle + half;
  }
}

/** Whether the first box is finite, and more than a point. */
export function hasExtent(box: Boxes): boolean {
  const extent = box[3] - box[0] + (box[4] - box[1]) + (box[5] - box[2]);
  return extent > 0 && extent < Infinity;
}

export function clearBox(boxes: Boxes, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

export function growBox(boxes: Boxes, at: number, others: Boxes, from: number): void {
  for (let k = 0; k < 3; k++) {
    if (others[from + k] < boxes[at + k]) boxes[at + k] = others[from + k];
    if (others[from + k + 3] > boxes[at + k + 3]) boxes[at + k + 3] = others[from + k + 3];
  }
}

/** Half of a box's surface, which is in proportion to the chance that a line meets it. */
export function areaOf(boxes: Boxes, at: number): number {
  const x = boxes[at + 3] - boxes[at];
  const y = boxes[at + 4] - boxes[at + 1];
  const z = boxes[at + 5] - boxes[at + 2];
  return x * y + y * z + z * x;
}
