import { foldName } from '../../core/fold-name.js';
import { clamp } from '../../core/math.js';
import type { LookRule, StrokeRule, SurfaceOptions } from '../../surfaces/table.js';
import type { Selector } from '../survey/selector.js';

export type Rules = NonNullable<SurfaceOptions['rules']>;

/** The place of a rule for a colour: all of it but the surface. */
export type LookPlace = Omit<LookRule, 'surface'>;
export type StrokePlace = Omit<StrokeRule, 'surface'>;

/** What an edit does to the rules. It is plain data, so it means the same after an undo or another tab's edit. */
export interface RulesEdit {
  /** These get the surface, or with none lose their rule. */
  selectors?: Selector[];
  looks?: LookPlace[];
  strokes?: StrokePlace[];
  /** These would hide the edit, and lose their rule. */
  drop?: { selectors?: Selector[]; looks?: LookPlace[]; strokes?: StrokePlace[] };
}

const idOfLook = ({ material = '', object = '', color, within }: LookPlace): string =>
  JSON.stringify([foldName(material), foldName(object), color.toLowerCase(), within]);
const idOfStroke = ({ object, points, radius }: StrokePlace): string =>
  JSON.stringify([foldName(object), points, radius]);

function without<Place>(
  list: readonly Place[] = [],
  unwanted: readonly Place[],
  idOf: (place: Place) => string,
): Place[] {
  const ids = new Set(unwanted.map(idOf));
  return list.filter((place) => !ids.has(idOf(place)));
}

/** A copy of `rules` with the edit made. Lists that it leaves empty are left out. */
export function applyEdit<All extends Rules>(rules: All | undefined, edit: RulesEdit, surface?: string): All {
  const { selectors = [], looks = [], strokes = [], drop = {} } = edit;
  const given = <Place>(places: Place[]): (Place & { surface: string })[] =>
    surface ? places.map((place) => ({ ...place, surface })) : [];
  const next: Rules = { ...rules };

  for (const list of ['materials', 'objects'] as const) {
    const keysIn = (all: Selector[] = []): string[] =>
      all.filter((each) => each.list === list).map(({ key }) => key);
    const gone = new Set([...keysIn(selectors), ...keysIn(drop.selectors)].map(foldName));
    const kept = Object.entries(rules?.[list] ?? {}).filter(([key]) => !gone.has(foldName(key)));
    next[list] = Object.fromEntries([
      ...kept,
      ...(surface ? keysIn(selectors).map((key) => [key, surface]) : []),
    ]);
  }

  const keptLooks = without<LookPlace>(
    rules?.looks,
    [...looks, ...(drop.looks ?? [])],
    idOfLook,
  ) as LookRule[];
  // The last match wins, so patches stay after whole colours.
  keptLooks.splice(
    keptLooks.findLastIndex(({ within }) => !within) + 1,
    0,
    ...given(looks.filter(({ within }) => !within)),
  );
  next.looks = [...keptLooks, ...given(looks.filter(({ within }) => within))];
  const keptStrokes = without<StrokePlace>(
    rules?.strokes,
    [...strokes, ...(drop.strokes ?? [])],
    idOfStroke,
  ) as StrokeRule[];
  next.strokes = [...keptStrokes, ...given(strokes)];

  return Object.fromEntries(
    Object.entries(next).filter(([, list]) => Object.keys(list ?? {}).length > 0),
  ) as All;
}

/** Of a shape's longest side: how finely its coordinates are written. */
const PRECISION = 1e-4;

/** Gives the function that writes the points of a shape so large, with no more digits than matter. */
export function createRounder(
  size: number,
): (point: { x: number; y: number; z: number }) => [number, number, number] {
  const digits = clamp(Math.ceil(-Math.log10(size * PRECISION)), 0, 20);
  // Adding zero turns -0 into 0.
  return ({ x, y, z }) => [+x.toFixed(digits) + 0, +y.toFixed(digits) + 0, +z.toFixed(digits) + 0];
}
