import type { Triangle, Vector3 } from 'three';
import { clamp } from '../../../library/entries/internal.js';

/** Cells along the two shorter sides of a triangle, which meet at the corner `origin`. */
export interface Grid {
  origin: number;
  columns: number;
  rows: number;
}

export const ONE_CELL: Grid = { origin: 0, columns: 1, rows: 1 };

const MOST_ALONG_A_SIDE = 512;
/** Of the way from a cut cell's corner to the triangle's long side: the middle of what is left of it. */
const CUT_CELL_MIDDLE = 2 / 3;

export function gridOf({ a, b, c }: Triangle, cellMetres: number): Grid {
  // Each lies across from the corner of its number.
  const sides = [b.distanceTo(c), c.distanceTo(a), a.distanceTo(b)];
  const origin = sides.indexOf(Math.max(...sides));
  const count = (turn: number): number =>
    clamp(Math.round(sides[(origin + turn) % 3] / cellMetres), 1, MOST_ALONG_A_SIDE);
  return { origin, columns: count(2), rows: count(1) };
}

/** Finds the middle of a cell. False if none of it lies in the triangle. */
export function middleOf({ origin, columns, rows }: Grid, cell: number, barycoord: Vector3): boolean {
  const [u, v] = [(cell % columns) / columns, Math.floor(cell / columns) / rows];
  const room = 1 - u - v;
  if (room < Number.EPSILON) return false;
  const way = Math.min(0.5, (CUT_CELL_MIDDLE * room) / (1 / columns + 1 / rows));
  const [second, third] = [u + way / columns, v + way / rows];
  barycoord
    .setComponent(origin, 1 - second - third)
    .setComponent((origin + 1) % 3, second)
    .setComponent((origin + 2) % 3, third);
  return true;
}

/** A grid as `SurfaceCells` holds it. A cell outside the triangle has no letter, and lengthens the run before it. */
export function writeGrid({ origin, columns, rows }: Grid, letters: (string | undefined)[]): string {
  const runs: [letter: string, length: number][] = [];
  for (const letter of letters) {
    const last = runs.at(-1);
    if (last && (letter ?? last[0]) === last[0]) last[1]++;
    else runs.push([letter ?? '-', 1]);
  }
  if (runs.at(-1)?.[0] === '-') runs.pop();
  return `${origin} ${columns} ${rows} ${runs.flat().join('')}`;
}
