import { Box3, Ray, Vector3 } from 'three';
import type { TriangleScan } from './triangles.js';

export const HEADROOM_METRES = 1.9;
export const STEP_METRES = 0.35;
const GRID = 64;
/** The upward part of the normal of a slope of about 25 degrees. */
const LEVEL_ENOUGH = 0.9;

/** A place to stand, on a grid seen from above. */
export interface Spot {
  position: Vector3;
  /** The spots one step away. Four means that no edge is near. */
  neighbours: Spot[];
}

interface Hit {
  y: number;
  /** The upward part of the face's normal. */
  up: number;
}

/** Samples level ground with headroom, on every storey, and links what can be walked between. */
export function mapFloors(scan: TriangleScan, region: Box3): Spot[] {
  const cell = region.getSize(new Vector3()).divideScalar(GRID);
  const columns: Hit[][] = Array.from({ length: GRID * GRID }, () => []);
  const ray = new Ray(new Vector3(), new Vector3(0, -1, 0));
  const bounds = new Box3();
  const point = new Vector3();
  const centre = (axis: 'x' | 'z', index: number): number => region.min[axis] + (index + 0.5) * cell[axis];
  const indexAt = (axis: 'x' | 'z', at: Vector3): number => (at[axis] - region.min[axis]) / cell[axis] - 0.5;

  scan((triangle) => {
    const { a, b, c } = triangle;
    const { min, max } = bounds.set(a, a).expandByPoint(b).expandByPoint(c);
    const up = triangle.getNormal(point).y;
    const [lastX, lastZ] = [Math.min(GRID - 1, indexAt('x', max)), Math.min(GRID - 1, indexAt('z', max))];
    for (let x = Math.max(0, Math.ceil(indexAt('x', min))); x <= lastX; x++) {
      for (let z = Math.max(0, Math.ceil(indexAt('z', min))); z <= lastZ; z++) {
        ray.origin.set(centre('x', x), max.y + 1, centre('z', z));
        if (ray.intersectTriangle(a, b, c, false, point)) columns[x * GRID + z].push({ y: point.y, up });
      }
    }
  });

  const spots = columns.map((hits, index) =>
    standingHeights(hits).map(
      (y): Spot => ({
        position: new Vector3(centre('x', Math.floor(index / GRID)), y, centre('z', index % GRID)),
        neighbours: [],
      }),
    ),
  );
  const reach = Math.max(STEP_METRES, 0.3 * Math.max(cell.x, cell.z));
  spots.forEach((column, index) => {
    const beside = [...(spots[index - GRID] ?? []), ...(index % GRID ? spots[index - 1] : [])];
    for (const spot of column) {
      for (const other of beside.filter(({ position }) => Math.abs(position.y - spot.position.y) <= reach)) {
        spot.neighbours.push(other);
        other.neighbours.push(spot);
      }
    }
  });
  return spots.flat();
}

function standingHeights(hits: Hit[]): number[] {
  hits.sort((low, high) => low.y - high.y || low.up - high.up);
  // Under a face that looks up is the inside of a solid; under one that looks down is a room.
  const isOpen = (floor: Hit, above?: Hit): boolean =>
    !above || (above.up < 0 && above.y - floor.y >= HEADROOM_METRES);
  return hits.filter((hit, index) => hit.up > LEVEL_ENOUGH && isOpen(hit, hits[index + 1])).map(({ y }) => y);
}

/** Splits spots into floors: the sets that can be walked between. */
export function groupFloors(spots: Spot[]): Spot[][] {
  const left = new Set(spots);
  const floors: Spot[][] = [];
  for (const first of left) {
    const floor = [first];
    left.delete(first);
    for (const spot of floor) floor.push(...spot.neighbours.filter((other) => left.delete(other)));
    floors.push(floor);
  }
  return floors;
}
