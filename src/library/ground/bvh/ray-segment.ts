import { type Matrix4, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Boxes } from './box.js';

/** Boxes are kept in single precision, and a ray along a face must not miss for that. */
const SLACK = 1e-5;
const TINY = 1e-30;

/** A line from `origin` along `delta`, thickened by `pad` on every axis. */
export class RaySegment {
  readonly origin = new Vector3();
  readonly delta = new Vector3();
  pad = 0;
  /** How much of the line counts. A search for the first hit lowers it as it goes. */
  t = 1;
  private readonly inverse = new Vector3();
  /** The box around it, which is all there is to a line along an axis. */
  private readonly box = new Float64Array(6);
  private isSlanted = false;

  /** To be called after `origin` and `delta` are set. */
  update(pad: number): this {
    const { x, y, z } = this.delta;
    this.inverse.set(1 / (x || TINY), 1 / (y || TINY), 1 / (z || TINY));
    const { origin, box } = this;
    const reach = pad + SLACK;
    box[0] = origin.x - reach + Math.min(x, 0);
    box[1] = origin.y - reach + Math.min(y, 0);
    box[2] = origin.z - reach + Math.min(z, 0);
    box[3] = origin.x + reach + Math.max(x, 0);
    box[4] = origin.y + reach + Math.max(y, 0);
    box[5] = origin.z + reach + Math.max(z, 0);
    this.isSlanted = Math.abs(x * y) + Math.abs(y * z) + Math.abs(z * x) > SLACK * this.delta.lengthSq();
    this.pad = pad;
    this.t = 1;
    return this;
  }

  /** Becomes the cube of half-width `reach` about a point. */
  setAround(point: Vec3, reach: number): this {
    this.origin.copy(point);
    this.delta.set(0, 0, 0);
    return this.update(reach);
  }

  /** Becomes `other`, as seen through `matrix`. */
  copyTransformed(other: RaySegment, matrix: Matrix4): this {
    const e = matrix.elements;
    const { x, y, z } = other.delta;
    this.origin.copy(other.origin).applyMatrix4(matrix);
    this.delta.set(
      e[0] * x + e[4] * y + e[8] * z,
      e[1] * x + e[5] * y + e[9] * z,
      e[2] * x + e[6] * y + e[10] * z,
    );
    let stretch = 0;
    for (let row = 0; row < 3 && other.pad > 0; row++)
      stretch = Math.max(stretch, Math.abs(e[row]) + Math.abs(e[row + 4]) + Math.abs(e[row + 8]));
    this.update(other.pad * stretch).t = other.t;
    return this;
  }

  /** Whether all of another lies within this one, which runs along an axis. */
  contains({ box: other }: RaySegment): boolean {
    const { box } = this;
    for (let k = 0; k < 3; k++) if (!(other[k] >= box[k] && other[k + 3] <= box[k + 3])) return false;
    return !this.isSlanted;
  }

  intersectsBox(boxes: Boxes, at: number): boolean {
    const { box } = this;
    if (
      !(boxes[at] <= box[3] && boxes[at + 3] >= box[0] && boxes[at + 2] <= box[5] && boxes[at + 5] >= box[2])
    )
      return false;
    if (!(boxes[at + 1] <= box[4] && boxes[at + 4] >= box[1])) return false;
    return this.isSlanted ? this.crosses(boxes, at) : this.t >= 0;
  }

  private crosses(boxes: Boxes, at: number): boolean {
    const { origin, inverse } = this;
    const pad = this.pad + SLACK;
    let one = (boxes[at] - pad - origin.x) * inverse.x;
    let other = (boxes[at + 3] + pad - origin.x) * inverse.x;
    let enter = Math.max(0, Math.min(one, other));
    let leave = Math.min(this.t, Math.max(one, other));
    if (!(enter <= leave)) return false;
    one = (boxes[at + 2] - pad - origin.z) * inverse.z;
    other = (boxes[at + 5] + pad - origin.z) * inverse.z;
    enter = Math.max(enter, Math.min(one, other));
    leave = Math.min(leave, Math.max(one, other));
    one = (boxes[at + 1] - pad - origin.y) * inverse.y;
    other = (boxes[at + 4] + pad - origin.y) * inverse.y;
    return Math.max(enter, Math.min(one, other)) <= Math.min(leave, Math.max(one, other));
  }
}
