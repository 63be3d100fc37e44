import { type BufferGeometry, Triangle } from 'three';
import type { WriteBox } from '../bvh/box.js';
import { BoxIndex } from '../bvh/box-index.js';
import { triangleBoxesOf, writeTriangleBox } from '../bvh/triangle-box.js';
import { type CornerRange, countCorners, readCorners } from '../geometry/mesh-data.js';

/** A run of a geometry's triangles, which every mesh and instance that draws it shares. The geometry is only read. */
export interface GeometryBvh {
  readonly geometry: BufferGeometry;
  /** The corner at which triangle 0 of the index starts. */
  readonly start: number;
  readonly index: BoxIndex;
  version: number;
}

/** A pile of triangles is quick to try. A fan of slivers looks like one, and needs several leaves. */
const MOST_PILES = 8;
/** After building a leaf's `MeshBVH`, none is built for this many times as long. */
const BUILD_PAUSE_RATIO = 20;

const known = new WeakMap<BufferGeometry, Map<number, GeometryBvh>>();
const triangle = new Triangle();
const building = { resumesAt: 0 };

/** Builds a leaf's `MeshBVH`, unless one has just been built. */
export function offer(build: () => void): void {
  const began = performance.now();
  if (began < building.resumesAt) return;
  build();
  building.resumesAt = began + BUILD_PAUSE_RATIO * (performance.now() - began);
}

function boxesOf(geometry: BufferGeometry, start: number): WriteBox {
  const { position } = geometry.attributes;
  const { array, itemSize } = position;
  return array instanceof Float32Array && itemSize === 3 && !('data' in position)
    ? triangleBoxesOf(array, geometry.index?.array, start)
    : (number, boxes, at) => writeTriangleBox(readCorners(geometry, start + 3 * number, triangle), boxes, at);
}

/** The BVH of a geometry, or of a `range` of its corners. It has yet to be fitted if it is new, or `version` is. */
export function geometryBvhOf(geometry: BufferGeometry, version: number, range?: CornerRange): GeometryBvh {
  const bvhs = known.get(geometry) ?? new Map<number, GeometryBvh>();
  const start = range?.start ?? 0;
  const count = Math.floor((range?.count ?? countCorners(geometry)) / 3);
  let bvh = bvhs.get(start);
  if (bvh?.index.count !== count) {
    const index = new BoxIndex(count, boxesOf(geometry, start), { piles: MOST_PILES, offer });
    bvh = { geometry, start, index, version };
    known.set(geometry, bvhs.set(start, bvh));
    // Spares whoever asks for its size a pass over the vertices.
    geometry.boundingBox = index.bounds;
  }
  if (bvh.version !== version) bvh.index.invalidate();
  bvh.version = version;
  return bvh;
}
