import { Box3, type InstancedMesh, Matrix4, type Mesh, type Object3D, type Sphere, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { type Boxes, writeMovedBox } from '../bvh/box.js';
import { isBatch } from '../geometry/batch.js';
import { hasInstances } from '../geometry/mesh-data.js';
import type { MatrixOf } from '../geometry/world-matrix.js';

/** Where people are, and so where the ground is kept up to date first. */
export interface Places {
  /** A few metres apart. */
  readonly all: readonly Vector3[];
  /** Takes the first few of `points`. */
  set(points: Iterable<Vec3>): void;
  /** From the nearest. Infinite with nobody. */
  metresTo(box: Boxes): number;
  /** Whether a mesh that has not been read seems to be further than this from everyone. It costs a glance. */
  isBeyond(mesh: Mesh, metres: number): boolean;
}

const PLACES = { most: 16, tried: 64, apartMetres: 3 };
const SAMPLES = 32;

const bounds = new Box3();
const part = new Box3();
const point = new Vector3();

export function metresBetween(box: Boxes, { x, y, z }: Vec3): number {
  const across = Math.max(box[0] - x, 0, x - box[3]);
  const up = Math.max(box[1] - y, 0, y - box[4]);
  const along = Math.max(box[2] - z, 0, z - box[5]);
  return Math.sqrt(across * across + up * up + along * along);
}

/** Roughly where a mesh that has not been read lies: by the bounds that the app has, and a few of its vertices or instances. */
export function writeRoughBox(mesh: Mesh, matrix: Matrix4, box: Boxes): void {
  const isPlain = !hasInstances(mesh);
  const { boundingSphere } = (isPlain ? mesh.geometry : mesh) as { boundingSphere?: Sphere | null };
  const source = isPlain ? mesh.geometry.attributes.position : (mesh as InstancedMesh).instanceMatrix;
  const count = source?.array?.length
    ? Math.min(source.count, isPlain ? Infinity : (mesh as InstancedMesh).count)
    : 0;
  bounds.makeEmpty();
  if (boundingSphere) bounds.union(boundingSphere.getBoundingBox(part));
  for (let sample = 0; sample <= SAMPLES && count > 0; sample++) {
    const at = Math.round((sample * (count - 1)) / SAMPLES);
    if (isPlain) point.fromBufferAttribute(source, at);
    else point.fromArray(source.array, 16 * at + 12);
    if (Number.isFinite(point.lengthSq())) bounds.expandByPoint(point);
  }
  // A batch's instances may be anywhere.
  if (bounds.isEmpty())
    bounds.setFromCenterAndSize(point.setScalar(0), new Vector3().setScalar(isBatch(mesh) ? 1e9 : 1));
  writeMovedBox(bounds, matrix, box, 0);
}

export function createPlaces(matrixOf: MatrixOf): Places {
  const all: Vector3[] = [];
  const spare = Array.from({ length: PLACES.most }, () => new Vector3());
  /** Of the last parent that was asked about, since siblings come together. */
  const above = { id: -1, matrix: new Matrix4(), scale: 1 };
  const reaches = new WeakMap<object, number>();

  /** How far a geometry reaches from its origin, if that is known or quick to find. */
  function reachOf({ geometry }: Mesh): number {
    const { boundingSphere, attributes } = geometry;
    if (boundingSphere) return boundingSphere.center.length() + boundingSphere.radius;
    const { position } = attributes;
    if (!position?.array?.length || position.count > SAMPLES ** 2) return Infinity;
    let reach = reaches.get(position) ?? 0;
    if (reach > 0) return reach;
    for (let at = 0; at < position.count; at++)
      reach = Math.max(reach, point.fromBufferAttribute(position, at).length());
    reaches.set(position, reach);
    return reach;
  }

  return {
    all,
    set(points) {
      let tried = 0;
      all.length = 0;
      above.id = -1;
      for (const each of points) {
        if (all.length === PLACES.most || tried++ === PLACES.tried) return;
        const isNew = all.every((place) => place.distanceToSquared(each) > PLACES.apartMetres ** 2);
        if (isNew && Number.isFinite(each.x + each.y + each.z)) all.push(spare[all.length].copy(each));
      }
    },
    metresTo(box) {
      let metres = Infinity;
      for (const place of all) metres = Math.min(metres, metresBetween(box, place));
      return metres;
    },
    isBeyond(mesh, metres) {
      const parent = mesh.parent as Object3D;
      if (!parent || !mesh.matrixAutoUpdate || hasInstances(mesh) || !mesh.geometry?.attributes) return false;
      if (above.id !== parent.id) above.scale = matrixOf(parent, above.matrix).getMaxScaleOnAxis();
      above.id = parent.id;
      const { x, y, z } = mesh.scale;
      const reach = metres + reachOf(mesh) * above.scale * Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
      point.copy(mesh.position).applyMatrix4(above.matrix);
      for (let at = 0; at < all.length; at++)
        if (!(all[at].distanceToSquared(point) > reach * reach)) return false;
      return true;
    },
  };
}
