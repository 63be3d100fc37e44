import type { Vector3 } from 'three';
import { count } from '../../core/count.js';
import { nameOf } from '../../core/scene-graph.js';
import type { FormRow } from '../../forms/rows.js';
import type { Actor } from '../../steps/actor.js';
import type { Engine } from '../../steps/engine.js';
import { isGuessed } from '../survey/floors.js';
import { whyOf } from './words.js';

const MOST_LISTED = 40;
/** An explanation may go through every mesh, so it is kept this long. */
const FRESH_MILLISECONDS = 500;

/** Gives the rows that say what each follower, walker and character stands on, or why it is silent. */
export function createFollowerRows(engine: Engine): () => FormRow[] {
  const said = new WeakMap<Actor, { text: string; at: number }>();

  function describe(actor: Actor, number: number): string {
    if (actor.follower) return actor.follower.explain().text;
    const hit = engine.setup.scheduler.atOnce(() => actor.stepResolver.surfaceAt(actor.position));
    if (!hit) return `Walker ${number} has no ground under it, so it is silent.`;
    const floor = hit.object?.name ? `${nameOf(hit.object)}: ` : '';
    return `Walker ${number} is on ${floor}${hit.surface}, ${whyOf(hit, isGuessed(hit.source, engine.resolver))}.`;
  }

  return () => {
    const actors = [...engine.actors.keys()];
    const metresTo = ({ position }: Actor): number => engine.ears.distanceTo(position as Vector3) || 0;
    const nearest = new Set(actors.toSorted((a, b) => metresTo(a) - metresTo(b)).slice(0, MOST_LISTED));
    const rows = actors.flatMap((actor, at): FormRow[] => {
      if (!nearest.has(actor)) return [];
      const known = said.get(actor);
      if (!known || performance.now() - known.at > FRESH_MILLISECONDS)
        said.set(actor, { text: describe(actor, at + 1), at: performance.now() });
      return [{ text: said.get(actor)?.text ?? '' }];
    });
    const rest = actors.length - rows.length;
    if (rest > 0) rows.push({ text: `And ${count(rest, 'other')}, further off.`, tone: 'dim' });
    return rows.length > 0
      ? rows
      : [{ text: 'Nothing is followed, so there are no steps. Call footsteps.follow(object).' }];
  };
}
