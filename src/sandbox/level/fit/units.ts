import { Box3, Vector3 } from 'three';
import { boundsOfSoup, detailedRegion, dropColumns, sampleDetail } from './columns.js';
import { LEVEL_ENOUGH } from './floor-map.js';
import { boundTriangle, quantile, type Soup, scan } from './soup.js';
import type { Solids } from './triangles.js';

/** Metres to the unit. */
export const UNITS = { centimetres: 0.01, millimetres: 0.001 };

export type Unit = keyof typeof UNITS;

/** The lowest ceiling, and the tallest single storey, in centimetres. */
const STOREY = [190, 600];
/** Of things that people use, in centimetres. Few things are as many metres tall. */
const FURNITURE = 40;
/** In centimetres, taller than all but a few buildings. */
const TOWER = 15_000;

/**
 * The unit of a scene that is clearly not in metres. Width says nothing, as honest ground runs for
 * kilometres: the evidence is flat floors among walls, ceilings and objects that are all absurdly tall.
 */
export function guessUnit({ soup, heights }: Solids): Unit | undefined {
  if (!(quantile(heights, 0.75) >= FURNITURE) || !isBuiltTall(soup)) return undefined;
  const { hits } = dropColumns(soup, detailedRegion(sampleDetail(soup), boundsOfSoup(soup)));
  const columns = hits.filter((column) => column.length > 0);
  const ceilings = columns.flatMap((column) => {
    const gaps = column.map((hit, index) => {
      const above = column[index + 1];
      return hit.up > LEVEL_ENOUGH && above?.up < 0 ? above.y - hit.y : 0;
    });
    return gaps.some((gap) => gap > 1) ? [gaps.reduce((most, gap) => Math.max(most, gap))] : [];
  });
  if (ceilings.length > 0.25 * columns.length) {
    const ceiling = quantile(ceilings, 0.5);
    if (ceiling >= STOREY[0]) return ceiling >= 10 * STOREY[0] ? 'millimetres' : 'centimetres';
  }
  const tops = columns.map((column) => column[column.length - 1].y);
  const ground = quantile(tops, 0.05);
  const height = boundsOfSoup(soup).max.y - ground;
  if (!(height >= STOREY[0])) return undefined;
  // Walls of 2,500 are a room in millimetres, unless roofs make them a street in centimetres.
  const roofed = tops.filter((top) => top - ground > 0.5 * height).length > 0.15 * tops.length;
  const isOpenRoom =
    height >= 10 * STOREY[0] && height <= 10 * STOREY[1] && !roofed && isEven(heights, height);
  return isOpenRoom || height > TOWER ? 'millimetres' : 'centimetres';
}

/** A room's walls share one height, with furniture far below it. A street's buildings fill the range. */
function isEven(heights: number[], tallest: number): boolean {
  const between = heights.filter((height) => height > 0.45 * tallest && height < 0.9 * tallest);
  return between.length <= 0.2 * heights.length;
}

/** Whether most wall is in tall faces and much ground is dead flat, as in no landscape. */
function isBuiltTall(soup: Soup): boolean {
  const areas = { wall: 0, tallWall: 0, ground: 0, flatGround: 0 };
  const normal = new Vector3();
  const bounds = new Box3();
  scan(soup, (triangle) => {
    const area = triangle.getArea();
    const up = triangle.getNormal(normal).y;
    const { min, max } = boundTriangle(triangle, bounds);
    if (Math.abs(up) < 0.05) {
      areas.wall += area;
      if (max.y - min.y >= FURNITURE) areas.tallWall += area;
    } else if (up > 0) {
      areas.ground += area;
      if (up > 0.9999) areas.flatGround += area;
    }
  });
  return areas.tallWall > 0.5 * areas.wall && areas.flatGround > 0.3 * areas.ground;
}
