import { Box3, Ray, Vector3 } from 'three';
import { scan, type TriangleSoup } from '../soup.js';

/** Columns to a side. */
export const GRID = 96;

export interface ColumnHit {
  y: number;
  /** The upward part of the face's normal. */
  up: number;
}

/** What vertical rays through a scene hit, on a grid seen from above. */
export interface Columns {
  /** By `x * GRID + z`, each from the bottom up. */
  hits: ColumnHit[][];
  cell: Vector3;
}

export function castColumns(soup: TriangleSoup, region: Box3): Columns {
  const cell = region.getSize(new Vector3()).divideScalar(GRID);
  const hits: ColumnHit[][] = Array.from({ length: GRID * GRID }, () => []);
  const ray = new Ray(new Vector3(), new Vector3(0, -1, 0));
  const bounds = new Box3();
  const point = new Vector3();
  const centre = (axis: 'x' | 'z', index: number): number => region.min[axis] + (index + 0.5) * cell[axis];
  const indexAt = (axis: 'x' | 'z', at: Vector3): number => (at[axis] - region.min[axis]) / cell[axis] - 0.5;

  scan(soup, (triangle) => {
    const { min, max } = bounds.setFromPoints([triangle.a, triangle.b, triangle.c]);
    const lastX = Math.min(GRID - 1, indexAt('x', max));
    const lastZ = Math.min(GRID - 1, indexAt('z', max));
    for (let x = Math.max(0, Math.ceil(indexAt('x', min))); x <= lastX; x++) {
      for (let z = Math.max(0, Math.ceil(indexAt('z', min))); z <= lastZ; z++) {
        ray.origin.set(centre('x', x), max.y + 1, centre('z', z));
        if (!ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, point)) continue;
        hits[x * GRID + z].push({ y: point.y, up: triangle.getNormal(point).y });
      }
    }
  });
  // Where a solid stands on a floor the two faces tie, give or take rounding, and the floor is the lower.
  const order = ({ y, up }: ColumnHit): number => y - 1e-4 * up;
  for (const column of hits) column.sort((low, high) => order(low) - order(high));
  return { hits, cell };
}
