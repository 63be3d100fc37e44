import { type Bank, type Design, foldName } from '../../library/entries/internal.js';
import type { LevelFile } from '../level/format/schema.js';
import { surfaceIn, surfaceKey } from '../project/bank/bank-clips.js';
import { isRendered, recordedPart } from './designed-bank.js';
import { DRAFT } from './designed-sounds.js';

const MAX_NAME_LETTERS = 60;
/** Assigning `__proto__` on a plain object does not make a key. */
const RESERVED = [DRAFT, '__proto__'];

/** Why a design cannot have this name, if it cannot. */
export function nameProblem(name: string, taken: readonly string[]): string | undefined {
  const folded = foldName(name);
  if (!folded) return 'Give the surface a name.';
  if ([...folded].length > MAX_NAME_LETTERS) return `A name may have at most ${MAX_NAME_LETTERS} letters.`;
  // A sound is asked for as `surface/kind`.
  if (/[/\p{Cc}]/u.test(folded)) return 'A name cannot hold a slash or a control character.';
  if (RESERVED.includes(folded)) return `“${name.trim()}” is reserved. Choose another name.`;
  const other = taken.find((each) => foldName(each) === folded);
  return other && `There is already a surface called “${other}”. Choose another name.`;
}

/** The first of `wood 2`, `wood 3` and so on that is free. */
export function freeName(stem: string, taken: readonly string[]): string {
  const names = new Set(taken.map(foldName));
  let number = 2;
  while (names.has(foldName(`${stem} ${number}`))) number++;
  return `${stem} ${number}`;
}

/** Saves a design in `file` itself, in place of any of that name. */
export function saveDesign(file: LevelFile, name: string, design: Design): void {
  const others = <Value>(table: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(table).filter(([other]) => other === name || foldName(other) !== foldName(name)),
    );
  file.designs = { ...others(file.designs), [name]: design };
  if (!file.surfaces) return;
  file.surfaces = others(file.surfaces);
  delete file.surfaces[name];
}

/** Renames a design in `file` itself. Its floors go with it. */
export function renameDesign(file: LevelFile, from: string, to: string): void {
  const design = file.designs?.[from];
  if (!design) return;
  delete file.designs?.[from];
  if (foldName(from) !== foldName(to)) {
    changeRules(file, from, to);
    keepIfUsed(file, from, to);
  }
  saveDesign(file, to, design);
}

/**
 * Moves a design's recordings in `bank` itself to the surface `to`, which may be the same. The clips that an export
 * rendered of it go, or they would outlive it.
 */
export function moveDesignSounds(bank: Bank, from: string, to: string, parent?: string): void {
  const surface = surfaceIn(bank, from);
  const recorded = recordedPart(surface);
  if (!surface || !(recorded || isRendered(surface))) return;
  delete bank.surfaces[surfaceKey(bank, from)];
  if (recorded) bank.surfaces[foldName(to)] = { parent, ...recorded };
}

/** Takes a design out of `file` itself, with the rules that assigned it. */
export function deleteDesign(file: LevelFile, name: string): void {
  const design = file.designs?.[name];
  if (!file.designs || !design) return;
  delete file.designs[name];
  if (Object.keys(file.designs).length === 0) delete file.designs;
  changeRules(file, name, undefined);
  keepIfUsed(file, name, design.base);
}

function changeRules(file: LevelFile, from: string, to: string | undefined): void {
  const { rules } = file;
  if (!rules) return;
  const next = (surface: string): string[] =>
    foldName(surface) !== foldName(from) ? [surface] : to ? [to] : [];
  for (const list of ['materials', 'objects', 'layers'] as const) {
    const entries = Object.entries(rules[list] ?? {});
    const kept = entries.flatMap(([key, surface]) => next(surface).map((name) => [key, name]));
    if (kept.length > 0) rules[list] = Object.fromEntries(kept);
    else if (entries.length > 0) delete rules[list];
  }
  for (const list of ['looks', 'strokes'] as const) {
    const placed: { surface: string }[] = rules[list] ?? [];
    const kept = placed.flatMap((rule) => next(rule.surface).map((surface) => ({ ...rule, surface })));
    if (kept.length > 0) Object.assign(rules, { [list]: kept });
    else if (placed.length > 0) delete rules[list];
  }
  if (Object.keys(rules).length === 0) delete file.rules;
}

/** If the level's shapes still use `name`, keeps it as a surface whose parent is `parent`, so that they still sound. */
function keepIfUsed(file: LevelFile, name: string, parent: string): void {
  const { designs, name: title, ...rest } = file;
  const mentions = (value: unknown): boolean =>
    typeof value === 'string'
      ? foldName(value) === foldName(name)
      : typeof value === 'object' && value !== null && Object.values(value).some(mentions);
  if (mentions(rest)) file.surfaces = { ...file.surfaces, [name]: parent };
}
