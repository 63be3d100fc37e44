import {
  Box3,
  type BufferAttribute,
  type BufferGeometry,
  type InterleavedBufferAttribute,
  Triangle,
  Vector3,
} from 'three';
import { resume, type SharedWork } from '../../core/shared-work.js';
import { type BoxIndex, createBoxIndex } from '../bvh/box-index.js';
import { writeTriangleBox } from '../bvh/triangle-box.js';
import { type CornerRange, readCorners } from '../geometry/mesh-data.js';

/** A run of a geometry's triangles, which every mesh and instance that draws it shares. The geometry is only read. */
export interface GeometryBvh {
  readonly geometry: BufferGeometry;
  /** The corner at which triangle 0 of the index starts. */
  readonly start: number;
  readonly bounds: Box3;
  readonly index: BoxIndex;
}

/** With more triangles, sorting them when a foot is already there would drop a frame. */
export const MANY_ITEMS = 16_384;
const BATCH = 30_000;

const known = new WeakMap<BufferGeometry, { version: number; bvhs: Map<string, SharedWork<GeometryBvh>> }>();
const serials = new WeakMap<object, number>();
let lastSerial = 0;
const point = new Vector3();
const triangle = new Triangle();

type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** A number for something that three gives no id in every release. */
function serialOf(thing: object): number {
  if (!serials.has(thing)) serials.set(thing, ++lastSerial);
  return serials.get(thing) as number;
}

function versionOfAttribute(attribute: Attribute | null | undefined): number {
  if (!attribute) return 0;
  const { version } = 'data' in attribute ? attribute.data : attribute;
  return ((attribute as { id?: number }).id ?? serialOf(attribute)) * Math.PI + version;
}

/** Changes when the vertices or the index are replaced, or marked `needsUpdate`. */
export const versionOf = ({ attributes, index }: BufferGeometry): number =>
  versionOfAttribute(attributes.position) + Math.SQRT2 * versionOfAttribute(index);

/** The BVH of a geometry, or of a `range` of its corners, as it is now. */
export function geometryBvhOf(geometry: BufferGeometry, range?: CornerRange): Generator<void, GeometryBvh> {
  const version = versionOf(geometry);
  let own = known.get(geometry);
  if (own?.version !== version) {
    own = { version, bvhs: new Map() };
    known.set(geometry, own);
  }
  const key = range ? `${range.start} ${range.count}` : '';
  const job = own.bvhs.get(key) ?? {};
  own.bvhs.set(key, job);
  return resume(job, () => buildGeometryBvh(geometry, range));
}

function* buildGeometryBvh(
  geometry: BufferGeometry,
  range: CornerRange | undefined,
): Generator<void, GeometryBvh> {
  const { index, attributes } = geometry;
  const { position } = attributes;
  const { start, count } = range ?? { start: 0, count: (index ?? position).count };
  const bounds = new Box3();
  for (let at = 0; at < (range ? count : position.count); at++) {
    point.fromBufferAttribute(position, range && index ? index.getX(start + at) : start + at);
    if (Number.isFinite(point.x + point.y + point.z)) bounds.expandByPoint(point);
    if (at % BATCH === BATCH - 1) yield;
  }
  const boxes = createBoxIndex(Math.floor(count / 3), (number, target, at) =>
    writeTriangleBox(readCorners(geometry, start + 3 * number, triangle), target, at),
  );
  if (count / 3 > MANY_ITEMS) yield* boxes.prepare();
  return { geometry, start, bounds, index: boxes };
}
