import { Box3, Matrix4, type Mesh, Vector3 } from 'three';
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
import { idOf, materialSelector, objectSelector, type Selector, selectorOf } from '../survey/selector.js';
import type { Survey } from '../survey/survey.js';
import { boxPlace, findRegion } from './region.js';
import { applyEdit, type LookPlace, type RulesEdit } from './rules.js';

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

/** A box round a floor reaches this far past it. */
const MARGIN_METRES = 0.02;

const holderOf = ({ list, key }: Selector): Pick<LookPlace, 'material' | 'object'> =>
  list === 'materials' ? { material: key } : { object: key };
const boxOf = ({ within = [] }: { within?: number[][] }): Box3 => new Box3().setFromArray(within.flat());

/** Every colour of a floor. One that is guessed otherwise elsewhere, as at another height, is boxed in. */
function coloursOf(floor: Floor, siblings: Floor[], { setup }: Engine): LookPlace[] {
  const rivals = siblings
    .filter(({ isGuessed }) => isGuessed)
    .flatMap(({ patches }) => patches.flatMap(({ look }) => look ?? []));
  const whole = new Set<string>();
  const boxes = new Map<string, { mesh: Mesh; color: string; box: Box3 }>();
  for (const { look, part, positions, pose } of floor.patches) {
    if (!look) continue;
    if (!rivals.some((rival) => isSameColour(rival, look))) {
      whole.add(look.color);
      continue;
    }
    const key = `${part.object.id} ${look.color}`;
    const found = boxes.get(key) ?? { mesh: part.object, color: look.color, box: new Box3() };
    boxes.set(key, found);
    const toLocal = setup.matrixOf(part.object, new Matrix4()).invert().multiply(pose());
    found.box.union(new Box3().setFromArray(positions).expandByScalar(MARGIN_METRES).applyMatrix4(toLocal));
  }
  return [
    ...[...whole].map((color) => ({ ...holderOf(floor.selector), color })),
    ...[...boxes.values()].map(({ mesh, color, box }) => boxPlace(mesh, color, box)),
  ];
}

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
  const siblings = survey.floors.filter(
    (other) => other !== floor && other.squareMetres > 0 && idOf(other.selector) === idOf(floor.selector),
  );
  const isOffered = { patch: look || strokes.length > 0, colour: look, object: true, material };

  function naturalScope(): Scope {
    if (strokes.length > 0 || looks.at(-1)?.within) return 'patch';
    if (look && (looks.length > 0 || (siblings.length > 0 && floor.source !== 'rule' && spot.patch.look)))
      return 'colour';
    return selector.list === 'materials' ? 'material' : 'object';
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
    if (scope === 'patch' && strokes.length > 0) return { strokes: strokes.slice(-1) };
    if (scope === 'patch' && look) return yield* patchEdit(look);
    if (scope === 'colour' && look) {
      const colours = isWhole ? coloursOf(floor, siblings, engine) : [];
      const places = colours.length > 0 ? colours : [{ ...holderOf(selector), color: look.color }];
      return {
        looks: places,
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
