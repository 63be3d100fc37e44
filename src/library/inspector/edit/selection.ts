import type { Work } from '../../core/slices.js';
import type { Floor } from '../survey/floors.js';
import type { Spot } from '../survey/patch.js';
import { type Portrait, readPortrait } from '../survey/portraits.js';
import type { RulesEdit } from './rules.js';
import { editsAt, type Scope, type ScopeHost } from './scopes.js';

/** A floor that was chosen, by pointing at a spot or as a whole. */
export interface Target {
  floor: Floor;
  spot: Spot;
  isWhole: boolean;
}

/** A target, with what giving it a surface would do. */
export interface Selection extends Target, Portrait {
  scope: Scope;
  scopes: Scope[];
  edit: RulesEdit;
}

/** Run it patiently. Without `wanted`, or where that means nothing, the scope is the floor's own. */
export function* select(target: Target, host: ScopeHost, wanted?: Scope): Work<Selection> {
  const portrait = yield* readPortrait(target.spot, host.engine);
  const { scopes, natural, editOf } = editsAt({ ...target, look: portrait.look }, host);
  const scope = wanted && scopes.includes(wanted) ? wanted : natural;
  return { ...target, ...portrait, scope, scopes, edit: yield* editOf(scope) };
}
