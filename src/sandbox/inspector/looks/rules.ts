import type { LookRule } from '../../../library/entries/index.js';
import { foldName } from '../../../library/entries/internal.js';
import type { Rules, Selector } from '../targets.js';
import { formatColour } from './words.js';

/** The floor of one palette colour, of all that `whole` reaches. */
export function colourTarget(whole: Selector, color: string): Selector {
  return { ...whole, color, label: `${formatColour(color)} of ${whole.label}` };
}

/** Whether `rule` is for the target's colour, or for a region of it. */
function isFor(rule: LookRule, { list, key, color }: Selector): boolean {
  const holder = list === 'materials' ? rule.material : rule.object;
  return holder !== undefined && foldName(holder) === foldName(key) && rule.color.toLowerCase() === color;
}

/** The looks with `surface` for the target's colour, or with none. Regions stay last, so that they still win. */
export function withColour(looks: readonly LookRule[], target: Selector, surface?: string): LookRule[] {
  const { list, key, color = '' } = target;
  const rest = looks.filter((rule) => rule.within || !isFor(rule, target));
  if (!surface) return rest;
  const holder = list === 'materials' ? { material: key } : { object: key };
  rest.splice(rest.findLastIndex(({ within }) => !within) + 1, 0, { ...holder, color, surface });
  return rest;
}

const isSame = (a: LookRule, b: LookRule): boolean =>
  a.material === b.material &&
  a.object === b.object &&
  a.color === b.color &&
  a.surface === b.surface &&
  `${a.within}` === `${b.within}`;

export function without(looks: readonly LookRule[], unwanted: readonly LookRule[]): LookRule[] {
  return looks.filter((rule) => !unwanted.some((other) => isSame(rule, other)));
}

export function withLooks<All extends Rules>(rules: All | undefined, looks: LookRule[]): All {
  const changed = { ...rules, looks } as All;
  if (looks.length === 0) delete changed.looks;
  return changed;
}
