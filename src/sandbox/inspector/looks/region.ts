import { Box3, Matrix4, type Mesh, Vector3 } from 'three';
import type { LookRule, Vec3 } from '../../../library/entries/index.js';
import {
  faceAt,
  type LookResult,
  type Part,
  STEP_METRES,
  type SurfaceResolver,
} from '../../../library/entries/internal.js';
import { objectTarget } from '../targets.js';
import { hasColour } from './reach.js';

/** A look rule for each mesh of a region, but for the surface. */
export type Region = Omit<LookRule, 'surface'>[];

export interface RegionPoint {
  part: Part;
  point: Vec3;
}

/** The floor that a ray meets on its way down from `top` to `bottom`. */
export type FloorAt = (x: number, z: number, top: number, bottom: number) => RegionPoint | undefined;

/** A region that outgrows `MOST_CELLS` is filled again on the next grid. */
const CELLS_METRES = [0.25, 0.5, 1, 4, 16, 64];
const MOST_CELLS = 6000;
const NEIGHBOURS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];
/** Of a box's longest side: how finely its corners are written. */
const PRECISION = 1e-4;

function corners({ min, max }: Box3): LookRule['within'] {
  const longest = Math.max(max.x - min.x, max.y - min.y, max.z - min.z);
  const digits = Math.min(20, Math.max(0, Math.ceil(-Math.log10(longest * PRECISION))));
  const write = ({ x, y, z }: Vec3): [number, number, number] => [
    +x.toFixed(digits),
    +y.toFixed(digits),
    +z.toFixed(digits),
  ];
  return [write(min), write(max)];
}

/** Flood-fills the floor of `color` that is joined to `start`, pausing after each ray. */
export function* findRegion(
  start: RegionPoint,
  color: string,
  floorAt: FloorAt,
  resolver: SurfaceResolver<Part>,
): Generator<void, Region> {
  const meshes = new Map<Mesh, { box: Box3; toLocal: Matrix4; color: string }>();
  const around = new Box3();
  const reach = new Vector3();

  /** The floor's edge lies somewhere short of the next cell, so the box reaches that far. */
  function take({ part: { object }, point }: RegionPoint, tone: string, metres: number): void {
    const mesh = meshes.get(object) ?? {
      box: new Box3(),
      toLocal: new Matrix4().copy(object.matrixWorld).invert(),
      color: tone,
    };
    meshes.set(object, mesh);
    around.min.copy(point);
    around.max.copy(point);
    mesh.box.union(
      around.expandByVector(reach.set(metres, Math.min(metres, 1), metres)).applyMatrix4(mesh.toLocal),
    );
  }

  function* seenAt({ part, point }: RegionPoint): Generator<void, LookResult | undefined> {
    const found = faceAt(part, point);
    if (!found) return undefined;
    const face = { ...found, barycoord: found.barycoord.clone() };
    yield* resolver.prepare(part, face);
    return resolver.classifyLook(part, face);
  }

  /** Whether it came to the region's end. */
  function* fill(metres: number): Generator<void, boolean> {
    const rise = STEP_METRES + metres;
    const queue = [{ east: 0, south: 0, y: start.point.y }];
    const met = new Set(['0 0']);
    take(start, color, metres);
    for (const from of queue) {
      if (queue.length > MOST_CELLS) return false;
      for (const [toEast, toSouth] of NEIGHBOURS) {
        const [east, south] = [from.east + toEast, from.south + toSouth];
        if (met.has(`${east} ${south}`)) continue;
        yield;
        const spot = floorAt(
          start.point.x + east * metres,
          start.point.z + south * metres,
          from.y + rise,
          from.y - rise,
        );
        // A cell that is out of reach from here may be in reach from another side.
        if (!spot) continue;
        met.add(`${east} ${south}`);
        const seen = yield* seenAt(spot);
        if (!seen || !hasColour(seen, color)) continue;
        take(spot, seen.color, metres);
        queue.push({ east, south, y: spot.point.y });
      }
    }
    return true;
  }

  for (const metres of CELLS_METRES) if (yield* fill(metres)) break;
  return [...meshes].map(([mesh, found]) => ({
    object: objectTarget(mesh).key,
    color: found.color,
    within: corners(found.box),
  }));
}
