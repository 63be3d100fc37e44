import { Quaternion, Triangle, Vector3 } from 'three';
import type { ResolvedSurface } from '../../library/entries/index.js';
import {
  type Face,
  type LookResult,
  type Part,
  type Piece,
  type PieceOwner,
  readTriangle,
  type SurfaceResolver,
  type SurfaceTable,
  WALKABLE_NORMAL_Y,
} from '../../library/entries/internal.js';
import { baseSurfaceOf, isFloor } from './naming.js';

/** What resolves a level's floors to surfaces. */
export interface Resolvers {
  table: SurfaceTable;
  resolver: SurfaceResolver<Part>;
}

/** Triangles of one surface and one look, three indices to each. */
export interface SurfacePatch extends ResolvedSurface {
  /** The piece's own, then the corners of any triangles that were cut up. */
  positions: Float32Array;
  indices: Uint32Array;
  seen?: LookResult;
  /** Whether these are walls and ceilings, which nobody looked at. */
  steep?: boolean;
}

type PatchDraft = Omit<SurfacePatch, 'positions' | 'indices'> & { indices: number[] };
/** Three corners, each as the weights of a larger triangle's second and third. */
type Cell = [number, number][];

const CELL_METRES = 0.5;
const MOST_CUTS = 32;
/** Of one piece. A mesh that is fine already is not cut. */
const MOST_CELLS = 4096;
const TRIANGLES_A_PAUSE = 32;

const triangle = new Triangle();
const normal = new Vector3();
const turn = new Quaternion();
const cellsByCuts: Cell[][] = [];

/** Which way is up, as the pieces of `part` see it. */
export function upOf({ shape }: Part): Vector3 {
  const up = new Vector3(0, 1, 0);
  return shape.pose ? up.applyQuaternion(turn.setFromRotationMatrix(shape.pose()).invert()).normalize() : up;
}

/** The equal triangles that come of cutting each side in `cuts`. */
function cellsOf(cuts: number): Cell[] {
  if (cellsByCuts[cuts]) return cellsByCuts[cuts];
  const at = (b: number, c: number): [number, number] => [b / cuts, c / cuts];
  const cells: Cell[] = [];
  for (let b = 0; b < cuts; b++) {
    for (let c = 0; b + c < cuts; c++) {
      cells.push([at(b, c), at(b + 1, c), at(b, c + 1)]);
      if (b + c < cuts - 1) cells.push([at(b + 1, c), at(b + 1, c + 1), at(b, c + 1)]);
    }
  }
  cellsByCuts[cuts] = cells;
  return cells;
}

/** The triangles to stand on. A sheet with none may be a floor that is wound the wrong way. */
function floorsOf(piece: Piece<PieceOwner>): boolean[] {
  const up = upOf(piece.owner.part);
  const rises = Array.from(piece.corners, (_, number) =>
    readTriangle(piece, number, triangle).getNormal(normal).dot(up),
  );
  const side = rises.some((rise) => rise >= WALKABLE_NORMAL_Y) ? 1 : -1;
  return rises.map((rise) => side * rise >= WALKABLE_NORMAL_Y);
}

/** Splits a piece by surface and look. A triangle goes by its middle, and a large one by those of its cells. */
export function* split(
  piece: Piece<PieceOwner>,
  { table, resolver }: Resolvers,
): Generator<number, SurfacePatch[]> {
  const { positions, indices, corners, copies, copyOf } = piece;
  const { part } = piece.owner;
  const named = baseSurfaceOf(part, table);
  if (!named) return [];
  const varies = !part.area && resolver.varies(part);
  if (!varies || !(isFloor(part, named.source) || table.paint(part.object, part.material)))
    return [{ ...named, positions, indices }];

  const floors = floorsOf(piece);
  const mostCuts = Math.min(MOST_CUTS, Math.floor(Math.sqrt(MOST_CELLS / floors.filter(Boolean).length)));
  const steep: PatchDraft = { ...named, steep: true, indices: [] };
  const bySeen = new Map<LookResult | undefined, PatchDraft[]>();
  const added: number[] = [];
  const face: Face = { corner: 0, barycoord: new Vector3() };

  function* draftAt(number: number, [first, second, third]: Cell): Generator<number, PatchDraft> {
    const { instance, mirrored } = copies[copyOf[number]];
    const [b, c] = [(first[0] + second[0] + third[0]) / 3, (first[1] + second[1] + third[1]) / 3];
    Object.assign(face, { corner: corners[number], instance });
    face.barycoord.set(1 - b - c, mirrored ? c : b, mirrored ? b : c);
    for (const _ of resolver.prepare(part, face)) yield 0;
    const { surface, source } = resolver.resolveFace(part, face);
    const seen = resolver.classifyLook(part, face);
    const drafts = bySeen.get(seen) ?? [];
    const known = drafts.find((each) => each.surface === surface && each.source === source);
    if (known) return known;
    const draft = { surface, source, seen, indices: [] };
    bySeen.set(seen, [...drafts, draft]);
    return draft;
  }

  function addCorner({ a, b, c }: Triangle, [toB, toC]: Cell[number]): number {
    normal
      .copy(a)
      .multiplyScalar(1 - toB - toC)
      .addScaledVector(b, toB)
      .addScaledVector(c, toC);
    return (positions.length + added.push(normal.x, normal.y, normal.z)) / 3 - 1;
  }

  for (let number = 0; number < corners.length; number++) {
    const area = readTriangle(piece, number, triangle).getArea();
    const cells = cellsOf(Math.max(1, Math.min(mostCuts, Math.floor(Math.sqrt(area) / CELL_METRES))));
    const drafts = floors[number] ? [] : [steep];
    if (floors[number]) for (const cell of cells) drafts.push(yield* draftAt(number, cell));
    if (drafts.every((draft) => draft === drafts[0]))
      drafts[0].indices.push(...indices.subarray(3 * number, 3 * number + 3));
    else {
      // Other work has had the scratch triangle during the pauses.
      readTriangle(piece, number, triangle);
      for (const [place, cell] of cells.entries())
        drafts[place].indices.push(...cell.map((corner) => addCorner(triangle, corner)));
    }
    if (drafts.length > 1 || number % TRIANGLES_A_PAUSE === 0) yield 0;
  }

  let all = positions;
  if (added.length > 0) {
    all = new Float32Array(positions.length + added.length);
    all.set(positions);
    all.set(added, positions.length);
  }
  return [...bySeen.values(), [steep]]
    .flat()
    .filter((draft) => draft.indices.length > 0)
    .map((draft) => ({ ...draft, positions: all, indices: Uint32Array.from(draft.indices) }));
}
