import { BackSide, DoubleSide, Matrix4, Triangle, Vector3 } from 'three';
import { instanceMatrixOf } from './body.js';
import type { Entry, ScenePart } from './entry.js';
import { type Form, readCorners } from './form.js';
import { Sweep } from './sweep.js';

/** Where a line crosses a triangle. One serves for every crossing in turn. */
export class Crossing {
  part!: ScenePart;
  corner = 0;
  instance: number | undefined = undefined;
  share = 0;
  readonly weights = new Vector3();
  /** In the world, toward the line's origin. */
  readonly normal = new Vector3();
  /** Whether the face is not drawn from that side. */
  isBack = false;

  copy(other: Crossing): this {
    this.part = other.part;
    this.corner = other.corner;
    this.instance = other.instance;
    this.share = other.share;
    this.isBack = other.isBack;
    this.weights.copy(other.weights);
    this.normal.copy(other.normal);
    return this;
  }
}

export interface Tracing {
  /** In the world. `cross` may lower its `share`. */
  sweep: Sweep;
  accepts(part: ScenePart): boolean;
  /** For a thin line. */
  cross?(crossing: Crossing): void;
  /** For a thick one: hears of the triangles near it, in the world. */
  pass?(part: ScenePart, triangle: Triangle): void;
}

/** Of a triangle's size. Meshes that meet at an edge round it differently, and a ray must not slip between. */
const EDGE_SHARE = 1e-7;

/** A face this thin for its length is rounding, as at the pole of a lathe, and may face either way. */
const SLIVER_SHARE = 1e-10;

const crossing = new Crossing();
const triangle = new Triangle();
const [inMesh, inInstance] = [new Sweep(), new Sweep()];
const [toWorld, toInstance] = [new Matrix4(), new Matrix4()];
const [face, side] = [new Vector3(), new Vector3()];

let tracing: Tracing;
let entry: Entry;
let form: Form;
let instance: number | undefined;

function visitTriangle(number: number): void {
  const corner = form.start + 3 * number;
  const part = entry.partAt(corner);
  if (!part || (entry.parts.length > 1 && !tracing.accepts(part))) return;
  readCorners(form.geometry, corner, triangle);
  const { a, b, c } = triangle;
  if (tracing.pass) {
    const matrix = instance === undefined ? entry.mesh.matrixWorld : toWorld;
    triangle.set(a.applyMatrix4(matrix), b.applyMatrix4(matrix), c.applyMatrix4(matrix));
    tracing.pass(part, triangle);
    inMesh.share = inInstance.share = tracing.sweep.share;
    return;
  }
  const { origin, span } = instance === undefined ? inMesh : inInstance;
  const closing = -face.crossVectors(b.sub(a), c.sub(a)).dot(span);
  const share = a.subVectors(origin, a).dot(face) / closing;
  if (!(share >= 0 && share <= tracing.sweep.share)) return;
  side.crossVectors(a, span);
  const [u, v] = [side.dot(c) / closing, -side.dot(b) / closing];
  if (!(u >= -EDGE_SHARE && v >= -EDGE_SHARE && u + v <= 1 + EDGE_SHARE)) return;
  if (face.length() < SLIVER_SHARE * (b.lengthSq() + c.lengthSq())) return;

  const { side: drawn } = part.material;
  crossing.part = part;
  crossing.corner = corner;
  crossing.instance = instance;
  crossing.share = share;
  crossing.isBack = drawn !== DoubleSide && closing < 0 !== (drawn === BackSide);
  crossing.weights.set(1 - u - v, u, v);
  if (instance !== undefined) turnNormal(toInstance);
  turnNormal(entry.inverse);
  crossing.normal.copy(face).multiplyScalar(Math.sign(closing)).normalize();
  tracing.cross?.(crossing);
  inMesh.share = inInstance.share = tracing.sweep.share;
}

/** Normals go outward by the transpose of the matrix that takes points inward. */
function turnNormal({ elements: e }: Matrix4): void {
  const { x, y, z } = face;
  face.set(e[0] * x + e[1] * y + e[2] * z, e[4] * x + e[5] * y + e[6] * z, e[8] * x + e[9] * y + e[10] * z);
}

function visitInstance(id: number): void {
  const own = entry.body?.formAt(id);
  if (!own || !instanceMatrixOf(entry.mesh, id, toInstance) || !(Math.abs(toInstance.determinant()) > 0))
    return;
  if (tracing.pass) toWorld.multiplyMatrices(entry.mesh.matrixWorld, toInstance);
  form = own;
  instance = id;
  own.index.search(inInstance.copyThrough(inMesh, toInstance.invert()), visitTriangle);
}

/** Follows a line through one mesh, as it stands now. */
export function trace(through: Entry, wanted: Tracing): void {
  const { body, parts, ridden } = through;
  let isWanted = false;
  for (let at = 0; at < parts.length && !isWanted; at++)
    isWanted = Boolean(parts[at] && wanted.accepts(parts[at] as ScenePart));
  if (!body || !isWanted || !wanted.sweep.meets(through.box, 0)) return;
  // The inverse of a matrix that has none is all zeros.
  if (through.inverse.elements[15] === 0) return;
  tracing = wanted;
  entry = through;
  inMesh.copyThrough(wanted.sweep, entry.inverse);
  if (body.instances) {
    body.instances.search(inMesh, visitInstance);
    ridden?.forEach(visitInstance);
    return;
  }
  form = body.formAt(0) as Form;
  instance = undefined;
  form.index.search(inMesh, visitTriangle);
}
