import { BackSide, DoubleSide, Matrix4, Triangle, Vector3 } from 'three';
import { RaySegment } from '../bvh/ray-segment.js';
import { readCorners } from '../geometry/mesh-data.js';
import type { GeometryBvh } from './geometry-bvh.js';
import type { Instances } from './instances.js';
import { type MeshDetail, partAt, type ScenePart, type TrackedMesh } from './tracked-mesh.js';

/** Where a line crosses a triangle. One serves for every crossing in turn. */
export class RayHit {
  part!: ScenePart;
  corner = 0;
  instance: number | undefined = undefined;
  t = 0;
  readonly barycoord = new Vector3();
  /** In the world, toward the line's origin. */
  readonly normal = new Vector3();
  /** Whether the face is not drawn from that side. */
  isBackFace = false;

  copy(other: RayHit): this {
    this.part = other.part;
    this.corner = other.corner;
    this.instance = other.instance;
    this.t = other.t;
    this.isBackFace = other.isBackFace;
    this.barycoord.copy(other.barycoord);
    this.normal.copy(other.normal);
    return this;
  }
}

export interface RayQuery {
  /** In the world. `onHit` may lower its `t`. */
  segment: RaySegment;
  accepts(part: ScenePart): boolean;
  /** For a thin line. */
  onHit?(hit: RayHit): void;
  /** For a thick one: hears of the triangles near it, in the world. */
  onTriangle?(part: ScenePart, triangle: Triangle): void;
}

/** Of a triangle's size. Meshes that meet at an edge round it differently, and a ray must not slip between. */
const EDGE_TOLERANCE = 1e-7;

/** A face this thin for its length is rounding, as at the pole of a lathe, and may face either way. */
const SLIVER_RATIO = 1e-10;

const hit = new RayHit();
const triangle = new Triangle();
const [inMesh, inInstance] = [new RaySegment(), new RaySegment()];
const [toWorld, toInstance] = [new Matrix4(), new Matrix4()];
const [face, side] = [new Vector3(), new Vector3()];

let query: RayQuery;
let tracked: TrackedMesh;
let detail: MeshDetail;
let bvh: GeometryBvh;
let instance: number | undefined;

function visitTriangle(number: number): void {
  const corner = bvh.start + 3 * number;
  const part = partAt(tracked.mesh, detail, corner);
  if (!part || (detail.parts.length > 1 && !query.accepts(part))) return;
  const { a, b, c } = readCorners(bvh.geometry, corner, triangle);
  if (query.onTriangle) {
    const matrix = instance === undefined ? detail.matrixWorld : toWorld;
    triangle.set(a.applyMatrix4(matrix), b.applyMatrix4(matrix), c.applyMatrix4(matrix));
    query.onTriangle(part, triangle);
    inMesh.t = inInstance.t = query.segment.t;
    return;
  }
  const { origin, delta } = instance === undefined ? inMesh : inInstance;
  const closing = -face.crossVectors(b.sub(a), c.sub(a)).dot(delta);
  const t = a.subVectors(origin, a).dot(face) / closing;
  if (!(t >= 0 && t <= query.segment.t)) return;
  side.crossVectors(a, delta);
  const [u, v] = [side.dot(c) / closing, -side.dot(b) / closing];
  if (!(u >= -EDGE_TOLERANCE && v >= -EDGE_TOLERANCE && u + v <= 1 + EDGE_TOLERANCE)) return;
  if (face.length() < SLIVER_RATIO * (b.lengthSq() + c.lengthSq())) return;

  const { side: drawn } = part.material;
  hit.part = part;
  hit.corner = corner;
  hit.instance = instance;
  hit.t = t;
  hit.isBackFace = drawn !== DoubleSide && closing < 0 !== (drawn === BackSide);
  hit.barycoord.set(1 - u - v, u, v);
  if (instance !== undefined) turnNormal(toInstance);
  turnNormal(detail.inverse);
  hit.normal.copy(face).multiplyScalar(Math.sign(closing)).normalize();
  query.onHit?.(hit);
  inMesh.t = inInstance.t = query.segment.t;
}

/** Normals go outward by the transpose of the matrix that takes points inward. */
function turnNormal({ elements: e }: Matrix4): void {
  const { x, y, z } = face;
  face.set(e[0] * x + e[1] * y + e[2] * z, e[4] * x + e[5] * y + e[6] * z, e[8] * x + e[9] * y + e[10] * z);
}

function visitInstance(id: number): void {
  const instances = tracked.geometry?.instances as Instances;
  const own = instances.bvhAt(id);
  if (!own || !instances.matrixAt(id, toInstance) || !(Math.abs(toInstance.determinant()) > 0)) return;
  if (query.onTriangle) toWorld.multiplyMatrices(detail.matrixWorld, toInstance);
  bvh = own;
  instance = id;
  own.index.search(inInstance.copyTransformed(inMesh, toInstance.invert()), visitTriangle);
}

/** Follows a line through one mesh, as it stands now. False if the query wants none of it. */
export function raycastMesh(through: TrackedMesh, wanted: RayQuery): boolean {
  const { geometry, detail: own } = through;
  if (!geometry || !own) return false;
  const { parts } = own;
  let isWanted = false;
  for (let at = 0; at < parts.length && !isWanted; at++)
    isWanted = Boolean(parts[at] && wanted.accepts(parts[at] as ScenePart));
  // The inverse of a matrix that has none is all zeros.
  if (!isWanted || !wanted.segment.intersectsBox(through.box, 0) || own.inverse.elements[15] === 0)
    return false;
  query = wanted;
  tracked = through;
  detail = own;
  inMesh.copyTransformed(wanted.segment, own.inverse);
  try {
    if (geometry.bvh) {
      bvh = geometry.bvh;
      instance = undefined;
      bvh.index.search(inMesh, visitTriangle);
    } else {
      geometry.index.search(inMesh, visitInstance);
      own.ridden?.forEach(visitInstance);
    }
  } finally {
    query = tracked = detail = bvh = hit.part = undefined as never; // They would keep their scene in memory.
  }
  return true;
}
