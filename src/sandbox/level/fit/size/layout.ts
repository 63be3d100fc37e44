import { type Box3, Vector3 } from 'three';
import { clamp } from '../../../../library/entries/internal.js';
import { normalOf, scan, type TriangleSoup } from '../soup.js';
import { quantile, sumOf, weightedQuantile } from '../statistics.js';
import { findBackWall } from './back-wall.js';
import { type ColumnHit, castColumns, GRID } from './columns.js';
import { coreOf, type Facet, prominence } from './sample.js';

/** What kind of place a scene is, and its main measures, in its own units. */
export interface SceneLayout {
  /** The side of a square as large as the scene's core. */
  width: number;
  /** As `width`, with the bare ground around the core. */
  span: number;
  /** From the ground to the tops of what stands on it. */
  height: number;
  /** Of a scene that is mostly indoors: to the ceiling, or to the top of walls that have none. */
  room?: number;
  isRoofed: boolean;
  /** The share of its surface that is wall: next to none in a landscape. */
  built: number;
  /** The heights of the surfaces that face up at a place, from the bottom. */
  floorsAt(point: Vector3): number[];
}

/** Ground that reaches further than this many cores is a backdrop. */
const WIDEST_MARGIN = 6;

const isFloor = ({ up }: ColumnHit): boolean => up > 0.7;
const isWall = ({ normal }: Facet): boolean => Math.abs(normal.y) < 0.1;

/** The tallest space under a ceiling. A lone face at the bottom is a floor, whichever way it is wound. */
function headroomIn(column: ColumnHit[]): number {
  const gaps = column.map((hit, index) => {
    const above = column[index + 1];
    return (hit.up > 0.95 || (index === 0 && hit.up < -0.95)) && above?.up < -0.7 ? above.y - hit.y : 0;
  });
  return gaps.reduce((most, gap) => Math.max(most, gap), 0);
}

/** How tall the walls are, if they end at one height and have thin tops, as those of a room with no lid do. */
function openWalls(
  walls: Facet[],
  columns: ColumnHit[][],
  core: Box3,
  wallArea: number,
  cellArea: number,
): number | undefined {
  const tops = columns.map((column) => column[column.length - 1].y);
  const floor = tops.length > 0 ? quantile(tops, 0.3) : core.min.y;
  const height =
    weightedQuantile(
      walls,
      0.75,
      ({ box }) => box.max.y,
      ({ area }) => area,
    ) - floor;
  const areaOf = (some: Facet[]): number => sumOf(some, ({ area }) => area);
  const even = walls.filter(({ box }) => Math.abs(box.max.y - floor - height) < 0.06 * height);
  const covered = tops.filter((top) => top - floor > 0.7 * height).length;
  // Each wall has two faces. Blocks of houses also end at one height, but are thick.
  const isThin = (covered * cellArea) / (wallArea / height / 2) < 0.18 * height;
  const isTallest = core.max.y - floor < 1.25 * height;
  const level = tops.filter((top) => Math.abs(top - floor) < 0.02 * height).length;
  const hasFloor = level > 0.3 * tops.length;
  return isTallest && hasFloor && covered < 0.2 * tops.length && areaOf(even) > 0.4 * areaOf(walls) && isThin
    ? height
    : undefined;
}

/** The most area that faces up within one band of heights. */
function widestLevel(soup: TriangleSoup, band: number): number {
  const areas = new Map<number, number>();
  scan(soup, ({ a }, index) => {
    const area = normalOf(soup, 9 * index).y / 2;
    const key = Math.round(a.y / band);
    if (area > 0) areas.set(key, (areas.get(key) ?? 0) + area);
  });
  return [...areas.values()].reduce((most, area) => Math.max(most, area), 0);
}

export function readLayout(soup: TriangleSoup, faces: Facet[]): SceneLayout {
  const core = coreOf(faces);
  const size = core.getSize(new Vector3());
  const { hits, cell } = castColumns(soup, core);
  const columns = hits.filter((column) => column.length > 0);
  const walls = faces.filter(isWall);
  const built = sumOf(walls, prominence) / sumOf(faces, prominence);
  const headrooms = columns.map(headroomIn).filter((gap) => gap > 0.1 * size.y);
  const ceiling = quantile(headrooms, 0.5);
  const areaScale = Math.max(1, soup.length / 9 / faces.length);
  const wallArea = sumOf(walls, ({ area }) => area) * areaScale;
  // A canopy or a platform overhead has no walls to speak of.
  const isWalled = wallArea > 2 * ceiling * Math.sqrt(headrooms.length * cell.x * cell.z);
  const isRoofed = headrooms.length > 0.45 * columns.length && isWalled;
  const ground = quantile(
    columns.map((column) => column[column.length - 1].y),
    0.15,
  );
  const indexOf = (point: Vector3, axis: 'x' | 'z'): number => {
    const index = Math.floor((point[axis] - core.min[axis]) / cell[axis]);
    return index >= 0 && index < GRID ? index : Number.NaN;
  };
  const width = Math.sqrt(size.x * size.z);
  return {
    width,
    span: clamp(Math.sqrt(widestLevel(soup, 0.1 * width)), width, WIDEST_MARGIN * width),
    height: core.max.y - ground > 0.2 * size.y ? core.max.y - ground : size.y,
    room: isRoofed
      ? ceiling
      : built > 0.25
        ? (findBackWall(soup, faces, columns, core) ??
          openWalls(walls, columns, core, wallArea, cell.x * cell.z))
        : undefined,
    isRoofed,
    built,
    floorsAt: (point) =>
      (hits[indexOf(point, 'x') * GRID + indexOf(point, 'z')] ?? []).filter(isFloor).map(({ y }) => y),
  };
}
