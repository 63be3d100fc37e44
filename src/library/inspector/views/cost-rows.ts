import type { Mesh } from 'three';
import { count } from '../../core/count.js';
import type { FormRow } from '../../forms/rows.js';
import { countTriangles } from '../../ground/geometry/bake.js';
import type { Engine } from '../../steps/engine.js';
import { labelOfKey, objectSelector } from '../survey/selector.js';
import type { Survey } from '../survey/survey.js';

export interface CostMeter {
  /** The meshes that took the engine longest of late, and after those the largest. */
  rows(): FormRow[];
  dispose(): void;
}

const MOST_LISTED = 5;
const WINDOW_MILLISECONDS = 2000;
/** Of each second. A browser's clock cannot tell less. */
const LEAST_MILLISECONDS = 0.1;

/** Times the engine's rays and background work by mesh, until it is disposed of. */
export function createCostMeter({ setup: { scheduler } }: Engine, survey: Survey): CostMeter {
  let spent = new Map<Mesh, number>();
  let began = performance.now();
  let rows: FormRow[] = [];
  let sized: { parts: Survey['parts']; triangles: Map<Mesh, number> } | undefined;

  function onCost(key: { mesh?: Mesh; object?: Mesh }, milliseconds: number): void {
    const mesh = key.mesh ?? key.object;
    // Patient work is asked for by a loading screen, or by the inspector itself.
    if (mesh && scheduler.isPatient === scheduler.isAlwaysPatient)
      spent.set(mesh, (spent.get(mesh) ?? 0) + milliseconds);
    if (performance.now() - began > 2 * WINDOW_MILLISECONDS) [spent, began] = [new Map(), performance.now()];
  }

  function measure(): FormRow[] {
    const { parts } = survey;
    if (sized?.parts !== parts)
      sized = {
        parts,
        triangles: new Map(parts.map(({ object, drawn }) => [object, countTriangles(drawn ?? object)])),
      };
    const seconds = Math.max(performance.now() - began, WINDOW_MILLISECONDS) / 1000;
    const costs = [...sized.triangles].map(([mesh, triangles]) => {
      const milliseconds = (spent.get(mesh) ?? 0) / seconds;
      return { mesh, triangles, milliseconds: milliseconds < LEAST_MILLISECONDS ? 0 : milliseconds };
    });
    [spent, began] = [new Map(), performance.now()];
    costs.sort((a, b) => b.milliseconds - a.milliseconds || b.triangles - a.triangles);
    return costs.slice(0, MOST_LISTED).map(({ mesh, triangles, milliseconds }) => ({
      key: `cost ${mesh.id}`,
      name: labelOfKey(objectSelector(mesh)),
      note: `${milliseconds > 0 ? `${milliseconds.toFixed(1)} ms a second, ` : ''}${count(Math.round(triangles), 'triangle')}`,
      buttons: [],
    }));
  }

  scheduler.onCost = onCost;
  return {
    rows() {
      if (rows.length === 0 || performance.now() - began > WINDOW_MILLISECONDS) rows = measure();
      return rows;
    },
    dispose() {
      if (scheduler.onCost === onCost) scheduler.onCost = undefined;
    },
  };
}
