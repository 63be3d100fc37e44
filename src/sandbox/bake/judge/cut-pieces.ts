import type { BufferGeometry } from 'three';
import { countCorners, type SurfaceCells } from '../../../library/entries/internal.js';
import type { BakedTags, Piece } from '../plan.js';
import { writeGrid } from './grid.js';
import type { TriangleGroup } from './group-triangles.js';
import type { Verdict } from './verdict.js';

export interface PieceOptions {
  tagsOf(group: TriangleGroup): BakedTags;
  /** Whether it has any use for cells. */
  wantsCells: boolean;
  /** Whether its paint is a texture, which a loader may leave out. */
  hasSplatMap: boolean;
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** One piece for each group. Triangles that are in none go with the first. */
export function cutPieces(geometry: BufferGeometry, groups: TriangleGroup[], options: PieceOptions): Piece[] {
  const count = Math.floor(countCorners(geometry) / 3);
  const groupOf = new Uint16Array(count);
  for (const [at, { triangles }] of groups.entries())
    for (const { number } of triangles) groupOf[number] = at;
  const places = new Uint32Array(count);
  const sizes = groups.map(() => 0);
  for (const [number, group] of groupOf.entries()) places[number] = sizes[group]++;

  const indices = groups.length > 1 ? sizes.map((size) => new Uint32Array(3 * size)) : [];
  for (let corner = 0; indices.length > 0 && corner < 3 * count; corner++) {
    const number = Math.floor(corner / 3);
    indices[groupOf[number]][3 * places[number] + (corner % 3)] = geometry.index?.getX(corner) ?? corner;
  }
  return groups.map((group, at) => ({
    tags: options.tagsOf(group),
    indices: indices[at],
    cells: options.wantsCells ? cellsFor(group, places, sizes[at], options.hasSplatMap) : undefined,
  }));
}

/** The cells that differ from what a piece's tags and paint will say. */
function cellsFor(
  group: TriangleGroup,
  places: Uint32Array,
  triangles: number,
  hasSplatMap: boolean,
): SurfaceCells | undefined {
  const cells: SurfaceCells = { surfaces: [], triangles, grids: {} };

  function letterOf({ surface, isPainted }: Verdict): string {
    const isOwn = surface === group.surface;
    if (isPainted ? isOwn || !hasSplatMap : isOwn && !group.isPainted) return '-';
    if (!cells.surfaces.includes(surface)) cells.surfaces.push(surface);
    const letter = LETTERS[cells.surfaces.indexOf(surface)] ?? '-';
    return isPainted ? letter.toUpperCase() : letter;
  }

  for (const { number, grid, verdicts, isFloor } of group.triangles) {
    if (!isFloor) continue;
    const letters = verdicts.map((verdict) => verdict && letterOf(verdict));
    if (letters.some((letter) => letter && letter !== '-'))
      cells.grids[places[number]] = writeGrid(grid, letters);
  }
  return cells.surfaces.length > 0 ? cells : undefined;
}

/** The square metres of floor that are not what their group's tag says. */
export function squareMetresMistagged(groups: TriangleGroup[]): number {
  let sum = 0;
  for (const { surface, triangles } of groups) {
    for (const { verdicts, squareMetres, isFloor } of triangles) {
      const inside = isFloor ? verdicts.filter((verdict) => verdict !== undefined) : [];
      const others = inside.filter((verdict) => verdict.surface !== surface).length;
      if (others > 0) sum += (squareMetres * others) / inside.length;
    }
  }
  return sum;
}
