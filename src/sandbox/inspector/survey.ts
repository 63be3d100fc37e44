import { Triangle, Vector3 } from 'three';
import type { LookRule, ResolvedSurface } from '../../library/entries/index.js';
import { type Physics, type Seen, WALKABLE_NORMAL_Y } from '../../library/entries/internal.js';
import { rulesReaching } from './looks/reach.js';
import { colourTarget } from './looks/rules.js';
import { certaintyOf, isFloor, piecesOf, type RoleNote, roleNote } from './naming.js';
import { type Naming, type Patch, split, upOf } from './split.js';
import { idOf, type Target, targetOf } from './targets.js';

export interface Share extends ResolvedSurface {
  squareMetres: number;
}

/** All that one rule would reach. */
export interface SurveyRow {
  target: Target;
  /** Of faces that look up and are level enough to walk on, whether or not they can be got to. */
  squareMetres: number;
  /** What it sounds like now, largest first. Never empty. */
  shares: Share[];
  /** What any of it is taken for, besides a solid. */
  roles: RoleNote[];
  /** Its palette colours, largest first. One that is all of the row, and has no rule, is the row itself. */
  colours: SurveyRow[];
  /** Of a row of one colour: the look of its largest floor that nobody has named. */
  seen?: Seen;
  /** Of a row of one colour: the look rules that reach it, those of its regions too. */
  rules: LookRule[];
}

/** The largest part of a row that is a guess or untagged, if any is. */
export function unsureShare({ shares }: SurveyRow): Share | undefined {
  return shares.find(({ source }) => certaintyOf(source) !== 'stated');
}

export function guessedRole({ roles }: SurveyRow): RoleNote | undefined {
  return roles.find(({ certainty }) => certainty === 'guess');
}

export function spellArea(squareMetres: number): string {
  return squareMetres.toLocaleString('en', { maximumFractionDigits: squareMetres < 10 ? 1 : 0 });
}

const triangle = new Triangle();
const normal = new Vector3();

/** A colour with less floor than this has no row, unless it has a rule. It can still be pointed at. */
const LEAST_COLOUR_SQUARE_METRES = 0.25;

function walkableArea({ positions, indices }: Patch, up: Vector3): number {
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

/** A row in the making. */
interface Tally extends Pick<SurveyRow, 'target' | 'squareMetres' | 'shares' | 'roles' | 'rules'> {
  colours: Map<string, Tally>;
  /** The square metres of each look that no rule has overruled. */
  looks: Map<Seen, number>;
}

function tallyOf(tallies: Map<string, Tally>, target: Target): Tally {
  const tally = tallies.get(idOf(target)) ?? {
    target,
    squareMetres: 0,
    shares: [],
    roles: [],
    rules: [],
    colours: new Map(),
    looks: new Map(),
  };
  tallies.set(idOf(target), tally);
  return tally;
}

function count(tally: Tally, { surface, source }: ResolvedSurface, squareMetres: number): void {
  const share = tally.shares.find((each) => each.surface === surface && each.source === source);
  if (share) share.squareMetres += squareMetres;
  else tally.shares.push({ surface, source, squareMetres });
  tally.squareMetres += squareMetres;
}

function toRow({ colours: tallies, looks, ...row }: Tally): SurveyRow {
  row.shares.sort(largestFirst);
  const isRuled = ({ shares }: SurveyRow): boolean => shares.some(({ source }) => source === 'rule');
  const colours = [...tallies.values()].map(toRow).sort(largestFirst);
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
export function* survey(physics: Physics, naming: Naming, rows: SurveyRow[]): Generator<number, void> {
  const tallies = new Map<string, Tally>();
  const walls = new Map<Tally, ResolvedSurface>();
  for (const piece of piecesOf(physics)) {
    const { part } = piece.owner;
    const target = targetOf(part, naming.table);
    const note = roleNote(part);
    for (const patch of yield* split(piece, naming)) {
      const { surface, source, seen, steep } = patch;
      const tally = tallyOf(tallies, target);
      if (note && !tally.roles.some(({ words }) => words === note.words)) tally.roles.push(note);
      const squareMetres = isFloor(part, source) ? walkableArea(patch, upOf(part)) : 0;
      if (steep) walls.set(tally, { surface, source });
      else count(tally, patch, squareMetres);
      if (!seen) continue;
      const colour = tallyOf(tally.colours, colourTarget(target, seen.color));
      count(colour, patch, squareMetres);
      const rules = source === 'rule' ? rulesReaching(naming.resolver.options, part, seen) : [];
      colour.rules = [...new Set([...colour.rules, ...rules])];
      if (certaintyOf(source) !== 'stated')
        colour.looks.set(seen, (colour.looks.get(seen) ?? 0) + squareMetres);
    }
    yield 0;
  }
  // Walls say what a row is only where it has no floor.
  for (const [tally, named] of walls) if (tally.shares.length === 0) count(tally, named, 0);
  for (const tally of tallies.values()) rows.push(toRow(tally));
  rows.sort(largestFirst);
}
