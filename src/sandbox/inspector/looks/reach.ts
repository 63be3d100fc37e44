import type { Vector3 } from 'three';
import type { LookRule, SurfaceOptions } from '../../../library/entries/index.js';
import { type LookResult, type Part, ruleFor, rulesOn } from '../../../library/entries/internal.js';

const ANYWHERE = { x: 0, y: 0, z: 0 };

/** Whether a rule for `color` would match this floor. */
export function hasColour(seen: LookResult, color: string): boolean {
  return seen.color === color || ruleFor([{ color, surface: '' }], seen, ANYWHERE) !== undefined;
}

/** The look rules for this floor of `part`: all of them, or those that hold at the world's `point`. */
export function rulesReaching(
  { rules }: SurfaceOptions,
  part: Part,
  seen: LookResult,
  point?: Vector3,
): LookRule[] {
  const local = point && part.object.worldToLocal(point.clone());
  return rulesOn(part, rules?.looks).filter((rule) =>
    local ? ruleFor([rule], seen, local) : hasColour(seen, rule.color),
  );
}
