import type { Work } from '../../core/slices.js';
import { rulesOn } from '../../surfaces/resolver/look-rules.js';
import { strokesOn } from '../../surfaces/resolver/stroke-rules.js';
import type { SurfacePatch } from '../survey/patch.js';
import { splitPart } from '../survey/split-part.js';
import { footingOf } from '../survey/standing.js';
import { applyEdit, type RulesEdit } from './rules.js';
import type { ScopeHost } from './scopes.js';

/** All that an edit would change. */
export interface Reach {
  patches: SurfacePatch[];
  /** Roughly how much of that can be stood on. */
  squareMetres: number;
}

/** No level has a surface of this name. */
const MARK = '(selected)';

/** Makes the edit in a copy of the rules, and finds the floor that the engine would then give it. Run it patiently. */
export function* findReach(edit: RulesEdit, { engine, survey }: ScopeHost): Work<Reach> {
  const { options } = engine.resolver;
  const rules = applyEdit(options.rules, edit, MARK);
  const resolver = engine.resolver.withOptions({ ...options, rules });
  const { up } = footingOf(engine);
  const measured = new Map<object, { whole: number; standing: number; isNamedByApp: boolean }>();
  for (const [{ part, look, squareMetres }, standing] of survey.standings) {
    for (const key of look ? [part.object, look] : [part.object]) {
      const sum = measured.get(key) ?? { whole: 0, standing: 0, isNamedByApp: false };
      measured.set(key, sum);
      sum.whole += squareMetres;
      sum.standing += standing.squareMetres;
      sum.isNamedByApp ||= standing.isNamedByApp;
    }
  }

  const reach: Reach = { patches: [], squareMetres: 0 };
  for (const part of survey.parts) {
    yield;
    const sum = measured.get(part.object);
    const answers = [
      resolver.resolvePart(part),
      ...rulesOn(part, rules.looks),
      ...strokesOn(part, rules.strokes),
    ];
    if (!sum || !answers.some(({ surface }) => surface === MARK)) continue;
    for (const patch of yield* splitPart(part, {
      resolver,
      matrixOf: engine.setup.matrixOf,
      up,
      asksApp: sum.isNamedByApp,
    })) {
      if (patch.surface !== MARK || (patch.isFlipped && sum.standing === 0)) continue;
      reach.patches.push(patch);
      const { standing, whole } = (patch.look && measured.get(patch.look)) ?? sum;
      reach.squareMetres += (patch.squareMetres * standing) / whole;
    }
  }
  return reach;
}
