import { type Box3, Plane, Vector3 } from 'three';
import { scanBetween, type TriangleSoup } from '../soup.js';
import { quantile } from '../statistics.js';
import type { ColumnHit } from './columns.js';
import type { Facet } from './sample.js';

interface BackWall {
  plane: Plane;
  area: number;
  top: number;
}

/** Of the largest planes. */
const WALLS_TRIED = 8;

/** How tall a cut-away room is: a level floor under the sky, a wall along one edge, and little else as tall. */
export function findBackWall(
  soup: TriangleSoup,
  faces: Facet[],
  columns: ColumnHit[][],
  core: Box3,
): number | undefined {
  const size = core.getSize(new Vector3());
  const width = Math.sqrt(size.x * size.z);
  const tops = columns.map((column) => column[column.length - 1].y);
  const count = (low: number, high: number): number => tops.filter((top) => top >= low && top <= high).length;
  const levelAt = (y: number): number => count(y - 0.02 * size.y, y + 0.02 * size.y);
  const floor = [0.05, 0.15, 0.25, 0.35, 0.5]
    .map((share) => quantile(tops, share))
    .reduce((best, y) => (levelAt(y) > levelAt(best) ? y : best));

  const walls = new Map<string, BackWall>();
  const plane = new Plane();
  // A wall is a few triangles among thousands, so a sample would miss it.
  scanBetween(soup, floor + 0.3 * (core.max.y - floor), Infinity, (triangle) => {
    const area = triangle.getArea();
    if (area < 0.002 * size.y ** 2 || Math.abs(triangle.getPlane(plane).normal.y) > 0.1) return;
    const key = [20 * plane.normal.x, 20 * plane.normal.z, (20 * plane.constant) / width]
      .map(Math.round)
      .join();
    const wall = walls.get(key) ?? { plane: plane.clone(), area: 0, top: floor };
    wall.area += area;
    wall.top = Math.max(wall.top, triangle.a.y, triangle.b.y, triangle.c.y);
    walls.set(key, wall);
  });

  function isBack({ plane, area, top }: BackWall): boolean {
    const height = top - floor;
    if (area < 0.45 * height * width || height < 0.33 * width || height < 0.8 * (core.max.y - floor))
      return false;
    const behind = faces.filter(({ centre }) => plane.distanceToPoint(centre) < -0.08 * width).length;
    return behind < 0.03 * faces.length && count(floor + 0.75 * height, Infinity) < 0.2 * tops.length;
  }
  const back = [...walls.values()]
    .sort((first, second) => second.area - first.area)
    .slice(0, WALLS_TRIED)
    .find(isBack);
  return back && back.top - floor;
}
