import {
  type BufferGeometry,
  type InstancedMesh,
  type Material,
  Matrix4,
  type Mesh,
  type Triangle,
} from 'three';
import { batchRangeOf, batchSizeOf, geometryIdAt, isBatch } from './batch.js';

/** A run of a geometry's triangle corners. */
export interface CornerRange {
  start: number;
  count: number;
}

/** One appearance of a geometry, or of a part of it: a plain mesh has one, an instanced mesh many. */
export interface Placement extends CornerRange {
  matrix: Matrix4;
  instance?: number;
  vertexStart: number;
  vertexCount: number;
}

export const hasInstances = (mesh: Mesh): boolean =>
  (mesh as InstancedMesh).isInstancedMesh === true || isBatch(mesh);

/** Three to a triangle, whatever the draw range. */
export const countCorners = ({ index, attributes }: BufferGeometry): number =>
  (index ?? attributes.position)?.count ?? 0;

/** The numbers below `count`, or `most` of them, evenly spread. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, at) => Math.floor((at * count) / length));
}

/** Of more than `most` instances, it gives an even sample. */
export function placementsOf(mesh: Mesh, most = Infinity): Placement[] {
  const { attributes, drawRange } = mesh.geometry;
  const vertexCount = attributes.position?.count ?? 0;
  if (vertexCount === 0) return [];
  if (isBatch(mesh)) {
    return spread(batchSizeOf(mesh), most).flatMap((instance) => {
      const id = geometryIdAt(mesh, instance);
      return id < 0
        ? []
        : { ...batchRangeOf(mesh, id), instance, matrix: mesh.getMatrixAt(instance, new Matrix4()) };
    });
  }
  const whole = {
    ...overlap({ start: 0, count: countCorners(mesh.geometry) }, drawRange),
    vertexStart: 0,
    vertexCount,
  };
  if (!('isInstancedMesh' in mesh)) return [{ ...whole, matrix: new Matrix4() }];
  const { count, instanceMatrix } = mesh as InstancedMesh;
  return spread(count, most).map((id) => ({
    ...whole,
    instance: id,
    matrix: new Matrix4().fromArray(instanceMatrix.array, 16 * id),
  }));
}

export function rangesByMaterial({ material, geometry }: Mesh): Map<Material, CornerRange[]> {
  const everything = [{ start: 0, count: Infinity }];
  if (!Array.isArray(material)) return new Map([[material, everything]]);
  if (geometry.groups.length === 0) return new Map([[material[0], everything]]);
  const ranges = new Map<Material, CornerRange[]>();
  for (const group of geometry.groups) {
    const own = material[group.materialIndex ?? 0] ?? material[0];
    if (!ranges.has(own)) ranges.set(own, []);
    ranges.get(own)?.push(group);
  }
  return ranges;
}

/** The runs of corners that are drawn with `material`. An app may have replaced a mesh's only material since. */
export function rangesOf(mesh: Mesh, material: Material): CornerRange[] {
  const whole = { start: 0, count: countCorners(mesh.geometry) };
  if (!Array.isArray(mesh.material) || mesh.geometry.groups.length === 0) return [whole];
  return (rangesByMaterial(mesh).get(material) ?? []).map((range) => overlap(range, whole));
}

/** Reads the triangle that starts at `corner`. */
export function readCorners(
  { index, attributes }: BufferGeometry,
  corner: number,
  target: Triangle,
): Triangle {
  target.a.fromBufferAttribute(attributes.position, index ? index.getX(corner) : corner);
  target.b.fromBufferAttribute(attributes.position, index ? index.getX(corner + 1) : corner + 1);
  target.c.fromBufferAttribute(attributes.position, index ? index.getX(corner + 2) : corner + 2);
  return target;
}

export function overlap(a: CornerRange, b: CornerRange): CornerRange {
  const start = Math.max(a.start, b.start);
  return { start, count: Math.max(0, Math.min(a.start + a.count, b.start + b.count) - start) };
}
