import { Box3, Vector3 } from 'three';
import type { Work } from '../../core/slices.js';
import type { Engine } from '../../steps/engine.js';
import type { LookResult } from '../../surfaces/looks/look-result.js';
import { drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';
import { authoredName } from '../../surfaces/object-names.js';
import { isSameColour, ruleFor, rulesOn } from '../../surfaces/resolver/look-rules.js';
import { localPointOf, strokeAt, strokesOn } from '../../surfaces/resolver/stroke-rules.js';
import { createSurfaceTable, type LookRule } from '../../surfaces/table.js';
import type { Floor } from '../survey/floors.js';
import type { Spot } from '../survey/patch.js';
import type { Picker } from '../survey/picker.js';
import { materialSelector, objectSelector, selectorOf } from '../survey/selector.js';
import type { Survey } from '../survey/survey.js';
import { findRegion } from './region.js';
import { applyEdit, type RulesEdit } from './rules.js';
import { colourApart, holderOf, rivalsOf, wholeFloorEdit } from './whole-floor.js';

/** How far a selection reaches, narrowest first. */
export const SCOPES = ['patch', 'colour', 'object', 'material'] as const;
export type Scope = (typeof SCOPES)[number];

/** The edits that could be made at a spot. Each changes that spot, and keeps narrower rules elsewhere. */
export interface ScopedEdits {
  /** Those that mean something here. */
  scopes: Scope[];
  /** The one that reaches this floor and no other. */
  natural: Scope;
  /** Run it patiently. */
  editOf(scope: Scope): Work<RulesEdit>;
}

export interface ScopeHost {
  engine: Engine;
  survey: Survey;
  picker: Picker;
}

const boxOf = ({ within = [] }: { within?: number[][] }): Box3 => new Box3().setFromArray(within.flat());

/** @param isWhole whether the floor was chosen as a whole, and not by pointing at `spot` */
export function editsAt(
  {
    spot,
    look,
    floor,
    isWhole,
  }: { spot: Spot; look: LookResult | undefined; floor: Floor; isWhole: boolean },
  { engine, survey, picker }: ScopeHost,
): ScopedEdits {
  const { options, table } = engine.resolver;
  const { part } = spot.patch;
  const mesh = drawnMeshOf(part);
  const local = localPointOf(mesh, spot.location, new Vector3());
  const strokes = strokesOn(part, options.rules?.strokes).filter((stroke) =>
    strokeAt([stroke], mesh, spot.location),
  );
  const ownLooks = rulesOn(part, options.rules?.looks);
  const looks = look ? ownLooks.filter((rule) => ruleFor([rule], look, local)) : [];
  const selector = selectorOf(part, table);
  const object = objectSelector(part.object);
  const objectKeys = [
    object,
    ...[authoredName(part.object), part.object.name].map((key) => ({ ...object, key })),
  ];
  // An ancestor's rule is for other objects too, and beats any for the material.
  const isFree = !createSurfaceTable({
    rules: applyEdit(options.rules, { selectors: objectKeys }),
  }).hasObjectRule(part.object);
  const material = isFree ? materialSelector(part) : undefined;
  const rivals = rivalsOf(floor, survey.floors);
  const isOffered = { patch: look || strokes.length > 0, colour: look, object: true, material };

  function naturalScope(): Scope {
    if (strokes.length > 0 || looks.at(-1)?.within) return 'patch';
    if (look && (looks.length > 0 || (rivals.length > 0 && floor.source !== 'rule' && spot.patch.look)))
      return 'colour';
    const isShared = rivals.length > 0 && floor.source !== 'rule';
    return selector.list === 'materials' && !isShared ? 'material' : 'object';
  }

  function* patchEdit(colour: LookResult): Work<RulesEdit> {
    const shapes = survey.shapes.filter(({ pieces: [piece] }) => {
      const other = piece?.owner.part;
      return (
        other && (other.object === part.object || (material && materialSelector(other)?.key === material.key))
      );
    });
    const region = yield* findRegion(spot, colour, { engine, picker, shapes });
    // The same patch, filled from another spot, has a slightly different box.
    const isReplaced = (rule: LookRule): boolean =>
      region.some(
        (place) =>
          rule.within &&
          place.object === rule.object &&
          isSameColour(place, rule) &&
          boxOf(place).containsPoint(boxOf(rule).getCenter(new Vector3())),
      );
    return { looks: region, drop: { looks: options.rules?.looks?.filter(isReplaced) } };
  }

  function* editOf(scope: Scope): Work<RulesEdit> {
    if (isWhole && floor.isGuessed && scope === naturalScope()) return wholeFloorEdit(floor, rivals, engine);
    if (scope === 'patch' && strokes.length > 0) return { strokes: strokes.slice(-1) };
    if (scope === 'patch' && look) return yield* patchEdit(look);
    if (scope === 'colour' && look) {
      const whole = isWhole && spot.patch.look && rivals.length > 0;
      return {
        ...(whole
          ? wholeFloorEdit(floor, rivals, engine)
          : { looks: [{ ...holderOf(selector), ...colourApart(look, rivals) }] }),
        drop: {
          strokes,
          looks: looks.filter(
            (rule) =>
              rule.within || (rule.object ? selector.list === 'objects' : selector.list === 'materials'),
          ),
        },
      };
    }
    if (scope === 'material' && material)
      return { selectors: [material], drop: { strokes, looks, selectors: objectKeys } };
    // A rule for the material's colour is for other objects too, so this one is given its own.
    const cover =
      look && looks.some((rule) => rule.material) ? [{ object: object.key, color: look.color }] : [];
    return {
      selectors: [object],
      looks: cover,
      drop: { strokes, looks: looks.filter((rule) => rule.object) },
    };
  }

  return { scopes: SCOPES.filter((scope) => isOffered[scope]), natural: naturalScope(), editOf };
}
