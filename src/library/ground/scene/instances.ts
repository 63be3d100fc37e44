import {
  type BatchedMesh,
  type BufferGeometry,
  type InstancedBufferAttribute,
  type InstancedMesh,
  Matrix4,
} from 'three';
import { writeMovedBox } from '../bvh/box.js';
import { BoxIndex } from '../bvh/box-index.js';
import { FREED } from '../can-be-ground.js';
import { batchRangeOf, batchSizeOf, geometryIdAt, isBatch } from '../geometry/batch.js';
import { type GeometryBvh, geometryBvhOf, offer } from './geometry-bvh.js';
import { keepAttribute } from './kept-geometry.js';

/** Each instance that a ray meets costs a matrix's inverse, so it tries one leaf of a pile. */
const MOST_PILES = 1;
const INSTANCES_BETWEEN_PAUSES = 4096;

const matrix = new Matrix4();

/** The instances of an `InstancedMesh` or a `BatchedMesh`, which are read as they are at the time. */
export class Instances {
  readonly mesh: InstancedMesh | BatchedMesh;
  /** Finds them by their ids. */
  readonly index: BoxIndex;
  instanceMatrix: InstancedBufferAttribute | undefined = undefined;
  /** By the id of their geometry. An `InstancedMesh` has one. */
  private bvhs: (GeometryBvh | undefined)[] = [];

  constructor(mesh: InstancedMesh | BatchedMesh) {
    this.mesh = mesh;
    this.index = new BoxIndex(
      countInstances(mesh),
      (instance, boxes, at) => {
        const bvh = this.bvhAt(instance);
        if (bvh) writeMovedBox(bvh.index.bounds, this.readMatrix(instance, matrix), boxes, at);
        else boxes[at] = Number.NaN;
      },
      { piles: MOST_PILES, offer },
    );
  }

  /** Undefined for one that is gone. */
  bvhAt(instance: number): GeometryBvh | undefined {
    const { mesh } = this;
    if (this.instanceMatrix) return instance < (mesh as InstancedMesh).count ? this.bvhs[0] : undefined;
    const id = geometryIdAt(mesh as BatchedMesh, instance);
    return id < 0 ? undefined : this.bvhs[id];
  }

  /** Puts an instance's matrix in `target`, unless it is hidden or gone. */
  matrixAt(instance: number, target: Matrix4): Matrix4 | undefined {
    const isShown =
      this.bvhAt(instance) && (this.instanceMatrix || (this.mesh as BatchedMesh).getVisibleAt(instance));
    return isShown ? this.readMatrix(instance, target) : undefined;
  }

  private readMatrix(instance: number, target: Matrix4): Matrix4 {
    if (this.instanceMatrix) return target.fromArray(this.instanceMatrix.array, 16 * instance);
    this.mesh.getMatrixAt(instance, target);
    return target;
  }

  /** Indexes the geometry that the instances draw. `index` then has to be fitted. */
  *read(geometry: BufferGeometry, version: number): Generator<void> {
    const { mesh } = this;
    const bvhs: GeometryBvh[] = [];
    if (!isBatch(mesh)) {
      const instanceMatrix = keepAttribute(mesh.instanceMatrix);
      if (!instanceMatrix) throw new Error(FREED);
      this.instanceMatrix = instanceMatrix;
      bvhs[0] = geometryBvhOf(geometry, version);
    }
    for (let instance = 0; isBatch(mesh) && instance < this.index.count; instance++) {
      const id = geometryIdAt(mesh, instance);
      const isNew = id >= 0 && !bvhs[id];
      if (isNew) bvhs[id] = geometryBvhOf(geometry, version, batchRangeOf(mesh, id));
      if (isNew || instance % INSTANCES_BETWEEN_PAUSES === 0) yield;
    }
    for (const bvh of bvhs) {
      if (!bvh) continue;
      yield* bvh.index.fit();
      yield* bvh.index.sort();
      if (bvhs.length > 1) yield;
    }
    this.bvhs = bvhs;
    this.index.invalidate();
  }
}

export const countInstances = (mesh: InstancedMesh | BatchedMesh): number =>
  isBatch(mesh)
    ? batchSizeOf(mesh)
    : Math.max(0, Math.floor(Math.min(mesh.count, mesh.instanceMatrix.count))) || 0;
