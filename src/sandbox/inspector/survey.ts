import { Triangle, Vector3 } from 'three';
import type { LookRule, ResolvedSurface } from '../../library/entries/index.js';
import { type LookResult, type Physics, WALKABLE_NORMAL_Y } from '../../library/entries/internal.js';
import { rulesReaching } from './looks/reach.js';
import { colourTarget } from './looks/rules.js';
import { certaintyOf, isFloor, piecesOf, type RoleNote, roleNote } from './naming.js';
import { type Resolvers, type SurfacePatch, split, upOf } from './split.js';
import { idOf, type Selector, targetOf } from './targets.js';

export interface SurfaceArea extends ResolvedSurface {
  squareMetres: number;
}

/** All that one rule would reach. */
export interface SurveyRow {
  target: Selector;
  /** Of faces that look up and are level enough to walk on, whether or not they can be got to. */
  squareMetres: number;
  /** What it sounds like now, largest first. Never empty. */
  areas: SurfaceArea[];
  /** What any of it is taken for, besides a solid. */
  roles: RoleNote[];
  /** Its palette colours, largest first. One that is all of the row, and has no rule, is the row itself. */
  colours: SurveyRow[];
  /** Of a row of one colour: the look of its largest floor that nobody has named. */
  seen?: LookResult;
  /** Of a row of one colour: the look rules that reach it, those of its regions too. */
  rules: LookRule[];
}

/** The largest area of a row that is guessed or untagged, if any is. */
export function unsureArea({ areas }: SurveyRow): SurfaceArea | undefined {
  return areas.find(({ source }) => certaintyOf(source) !== 'stated');
}

export function guessedRole({ roles }: SurveyRow): RoleNote | undefined {
  return roles.find(({ certainty }) => certainty === 'guess');
}

export function formatArea(squareMetres: number): string {
  return squareMetres.toLocaleString('en', { maximumFractionDigits: squareMetres < 10 ? 1 : 0 });
}

const triangle = new Triangle();
const normal = new Vector3();

/** A colour with less floor than this has no row, unless it has a rule. It can still be pointed at. */
const LEAST_COLOUR_SQUARE_METRES = 0.25;

function walkableArea({ positions, indices }: SurfacePatch, up: Vector3): number {
  let sum = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    triangle.a.fromArray(positions, 3 * indices[corner]);
    triangle.b.fromArray(positions, 3 * indices[corner + 1]);
    triangle.c.fromArray(positions, 3 * indices[corner + 2]);
    if (triangle.getNormal(normal).dot(up) >= WALKABLE_NORMAL_Y) sum += triangle.getArea();
  }
  return sum;
}

const largestFirst = (a: { squareMetres: number }, b: { squareMetres: number }): number =>
  b.squareMetres - a.squareMetres;

/** A row's totals while the survey runs. */
interface RowTotals extends Pick<SurveyRow, 'target' | 'squareMetres' | 'areas' | 'roles' | 'rules'> {
  colours: Map<string, RowTotals>;
  /** The square metres of each look that no rule has overruled. */
  looks: Map<LookResult, number>;
}

function totalsOf(totalsById: Map<string, RowTotals>, target: Selector): RowTotals {
  const totals = totalsById.get(idOf(target)) ?? {
    target,
    squareMetres: 0,
    areas: [],
    roles: [],
    rules: [],
    colours: new Map(),
    looks: new Map(),
  };
  totalsById.set(idOf(target), totals);
  return totals;
}

function count(totals: RowTotals, { surface, source }: ResolvedSurface, squareMetres: number): void {
  const area = totals.areas.find((each) => each.surface === surface && each.source === source);
  if (area) area.squareMetres += squareMetres;
  else totals.areas.push({ surface, source, squareMetres });
  totals.squareMetres += squareMetres;
}

function toRow({ colours: totalsById, looks, ...row }: RowTotals): SurveyRow {
  row.areas.sort(largestFirst);
  const isRuled = ({ areas }: SurveyRow): boolean => areas.some(({ source }) => source === 'rule');
  const colours = [...totalsById.values()].map(toRow).sort(largestFirst);
  const [only] = colours;
  if (colours.length === 1 && only.squareMetres === row.squareMetres && !isRuled(only))
    return { ...row, colours: [], seen: only.seen };
  return {
    ...row,
    colours: colours.filter((each) => each.squareMetres >= LEAST_COLOUR_SQUARE_METRES || isRuled(each)),
    seen: [...looks].sort(([, a], [, b]) => b - a)[0]?.[0],
  };
}

/** Fills `rows` with a level's materials by walkable area. It pauses often: see `runInSlices`. */
export function* survey(physics: Physics, resolvers: Resolvers, rows: SurveyRow[]): Generator<number, void> {
  const totalsById = new Map<string, RowTotals>();
  const walls = new Map<RowTotals, ResolvedSurface>();
  for (const piece of piecesOf(physics)) {
    const { part } = piece.owner;
    const target = targetOf(part, resolvers.table);
    const note = roleNote(part);
    for (const patch of yield* split(piece, resolvers)) {
      const { surface, source, seen, steep } = patch;
      const totals = totalsOf(totalsById, target);
      if (note && !totals.roles.some(({ words }) => words === note.words)) totals.roles.push(note);
      const squareMetres = isFloor(part, source) ? walkableArea(patch, upOf(part)) : 0;
      if (steep) walls.set(totals, { surface, source });
      else count(totals, patch, squareMetres);
      if (!seen) continue;
      const colour = totalsOf(totals.colours, colourTarget(target, seen.color));
      count(colour, patch, squareMetres);
      const rules = source === 'rule' ? rulesReaching(resolvers.resolver.options, part, seen) : [];
      colour.rules = [...new Set([...colour.rules, ...rules])];
      if (certaintyOf(source) !== 'stated')
        colour.looks.set(seen, (colour.looks.get(seen) ?? 0) + squareMetres);
    }
    yield 0;
  }
  // Walls say what a row is only where it has no floor.
  for (const [totals, named] of walls) if (totals.areas.length === 0) count(totals, named, 0);
  for (const totals of totalsById.values()) rows.push(toRow(totals));
  rows.sort(largestFirst);
}
