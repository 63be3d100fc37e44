import { BackSide, type BufferGeometry, type Material, Matrix4, type Mesh, Triangle, Vector3 } from 'three';
import { type CornerRange, countCorners, rangesOf, readCorners } from '../../ground/geometry/mesh-data.js';

/** How a mesh is put together, whatever its size. */
export interface Topology {
  /** Boundary edges to a triangle: 0 if closed, 1 for a strip or a tube, 2 for loose cards. */
  boundaryEdgeRatio: number;
  /** The fraction of its triangles that belong to cards which cross at their middles. */
  crossedFraction: number;
}

/** How many triangles are read, however large the mesh. */
const LEVEL_SAMPLES = 512;
const TOPOLOGY_SAMPLES = 3000;
/** More than the corners and middles of that many. */
const ID_RANGE = 2 ** 14;
const DOME_SAMPLES = 16;
/** A dome's least triangles to a sample, how nearly its normals turn as a sphere's do, and their least square on each axis. */
const DOME = { minTriangles: 4, minCosine: 0.8, minNormalSq: 0.05 };
/** The cosine of 45 degrees. */
const LEVEL_NORMAL_Y = Math.SQRT1_2;
/** Corners nearer than this fraction of the sample's first edge are one corner. */
const WELD_FRACTION = 1e-3;

const triangle = new Triangle();
const points = [triangle.a, triangle.b, triangle.c];
const normal = new Vector3();
const middle = new Vector3();
const matrix = new Matrix4();
const topologies = new WeakMap<BufferGeometry, Map<string, Topology>>();

/** The fraction of a material's area that slopes by 45 degrees or less, as the mesh or its first instance stands. */
export function levelFraction(mesh: Mesh, material: Material): number {
  const { instanceMatrix } = mesh as Mesh & { instanceMatrix?: { array: ArrayLike<number> } };
  if (instanceMatrix?.array.length) matrix.fromArray(instanceMatrix.array).premultiply(mesh.matrixWorld);
  else matrix.copy(mesh.matrixWorld);
  const ranges = rangesOf(mesh, material);
  const triangles = ranges.reduce((sum, { count }) => sum + count / 3, 0);
  // An odd stride does not fall in step with the faces of boxes and cards.
  const stride = 3 * (Math.floor(triangles / LEVEL_SAMPLES) | 1);
  let level = 0;
  let all = 0;
  for (const { start, count } of ranges) {
    for (let corner = start; corner + 2 < start + count; corner += stride) {
      readCorners(mesh.geometry, corner, triangle);
      for (const point of points) point.applyMatrix4(matrix);
      const area = triangle.getArea() || 0;
      all += area;
      if (Math.abs(triangle.getNormal(normal).y) >= LEVEL_NORMAL_Y) level += area;
    }
  }
  return all > 0 ? level / all : 0;
}

/** Whether it is a sphere or a dome that is drawn to be seen from inside. */
export function isInwardDome({ geometry }: Mesh, material: Material): boolean {
  const corners = countCorners(geometry);
  if (corners < 3 * DOME.minTriangles * DOME_SAMPLES) return false;
  const facing = material.side === BackSide ? -1 : 1;
  const chord = new Vector3();
  const turn = new Vector3();
  const reach = new Vector3();
  for (let sample = 0; sample < DOME_SAMPLES; sample++) {
    chord.copy(middle);
    turn.copy(normal);
    readCorners(geometry, 3 * Math.floor(((sample + 0.5) * corners) / (3 * DOME_SAMPLES)), triangle);
    chord.sub(triangle.getMidpoint(middle)).normalize();
    turn.sub(triangle.getNormal(normal)).normalize();
    // Between two points of a sphere, the inward normal changes along the chord and against it.
    if (sample > 0 && facing * chord.dot(turn) > -DOME.minCosine) return false;
    reach.max(turn.multiplyVectors(normal, normal));
  }
  // No face of a tube looks along it.
  return Math.min(reach.x, reach.y, reach.z) > DOME.minNormalSq;
}

/** Cached for each geometry, since a meadow is one tuft many times over. */
export function topologyOf(mesh: Mesh, material: Material): Topology {
  const ranges = rangesOf(mesh, material);
  const known = topologies.get(mesh.geometry) ?? new Map<string, Topology>();
  const key = ranges.map(({ start }) => start).join();
  const topology = known.get(key) ?? measureTopology(mesh.geometry, ranges);
  topologies.set(mesh.geometry, known.set(key, topology));
  return topology;
}

function measureTopology(geometry: BufferGeometry, ranges: CornerRange[]): Topology {
  const ids = new Map<number, number>();
  const faces = new Set<number>();
  const edges = new Map<number, number>();
  const cards = new Map<number, { normal: Vector3; count: number; crossed: boolean }>();
  let weldDistance = 0;

  function idOf({ x, y, z }: Vector3): number {
    // No two triples of whole numbers give one sum.
    const key =
      Math.round(x / weldDistance) +
      Math.PI * Math.round(y / weldDistance) +
      Math.E * Math.round(z / weldDistance);
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) as number;
  }

  function addTriangle(): void {
    const lengths = points.map((point, k) => point.distanceTo(points[(k + 1) % 3]));
    const longest = lengths.indexOf(Math.max(...lengths));
    weldDistance ||= lengths[longest] * WELD_FRACTION;
    const [a, b, c] = points.map(idOf).sort((one, other) => one - other);
    const face = (a * ID_RANGE + b) * ID_RANGE + c;
    // A card's back is often the same triangle again.
    if (faces.has(face)) return;
    faces.add(face);
    for (const edge of [a * ID_RANGE + b, b * ID_RANGE + c, a * ID_RANGE + c])
      edges.set(edge, (edges.get(edge) ?? 0) + 1);
    // Half a card has the card's middle on its longest edge.
    const id = idOf(middle.lerpVectors(points[longest], points[(longest + 1) % 3], 0.5));
    triangle.getNormal(normal);
    const card = cards.get(id) ?? { normal: normal.clone(), count: 0, crossed: false };
    card.count++;
    card.crossed ||= card.count > 2 && Math.abs(card.normal.dot(normal)) < LEVEL_NORMAL_Y;
    cards.set(id, card);
  }

  let remaining = TOPOLOGY_SAMPLES;
  for (const { start, count } of ranges) {
    for (let corner = start; corner + 2 < start + count && remaining > 0; corner += 3) {
      remaining--;
      if (readCorners(geometry, corner, triangle).getArea() > 0) addTriangle();
    }
  }
  const boundaryEdges = [...edges.values()].filter((uses) => uses === 1).length;
  const crossed = [...cards.values()].reduce((sum, card) => sum + (card.crossed ? card.count : 0), 0);
  return {
    boundaryEdgeRatio: boundaryEdges / (faces.size || 1),
    crossedFraction: crossed / (faces.size || 1),
  };
}
