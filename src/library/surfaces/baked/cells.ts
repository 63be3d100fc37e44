import type { BufferGeometry } from 'three';
import type { Vec3 } from '../../core/math.js';
import { countCorners } from '../../ground/geometry/mesh-data.js';

/**
 * Where the surfaces lie within the triangles that hold several, as a bake writes it in a primitive's `extras`.
 * docs/content/bake.md describes the grids.
 */
export interface SurfaceCells {
  surfaces: string[];
  /** How many the primitive had. With any other number it has been edited, and the grids are void. */
  triangles: number;
  /** By the number of a triangle. */
  grids: Record<number, string>;
}

export interface Cell {
  /** Its place in `surfaces`. */
  surface: number;
  /** Whether it only repeats a splat map, which is the finer of the two wherever it can be read. */
  isPainted: boolean;
}

const AXES = ['x', 'y', 'z'] as const;
const GRID = /^([012]) (\d+) (\d+) /;
const RUN = /([a-z-])(\d+)/gi;
const LETTER_A = 'a'.charCodeAt(0);

export function cellsOf(geometry: BufferGeometry): SurfaceCells | undefined {
  const cells: Partial<SurfaceCells> | undefined = geometry.userData?.surfaceCells;
  const isUsable =
    Array.isArray(cells?.surfaces) &&
    cells.surfaces.every((surface) => typeof surface === 'string') &&
    cells.triangles === Math.floor(countCorners(geometry) / 3);
  return isUsable ? (cells as SurfaceCells) : undefined;
}

/** The cell at a point of the triangle that starts at `corner`, if it names a surface. */
export function cellAt({ grids, surfaces }: SurfaceCells, corner: number, barycoord: Vec3): Cell | undefined {
  const grid: unknown = grids?.[corner / 3];
  const head = typeof grid === 'string' && GRID.exec(grid);
  if (!head) return undefined;
  const [origin, columns, rows] = head.slice(1).map(Number);
  const along = (turn: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(barycoord[AXES[(origin + turn) % 3]] * count)));
  let left = along(1, columns) + columns * along(2, rows);
  for (const [, letter, length] of head.input.matchAll(RUN)) {
    left -= Number(length);
    if (left >= 0) continue;
    const surface = letter.toLowerCase().charCodeAt(0) - LETTER_A;
    return surfaces[surface] ? { surface, isPainted: letter < 'a' } : undefined;
  }
  return undefined;
}
