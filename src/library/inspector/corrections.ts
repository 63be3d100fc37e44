import type { Engine } from '../steps/engine.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import type { EditorHost } from './editor-host.js';

type Change = Parameters<EditorHost['editRules']>[1];

/** What has been set in an app's inspector. It lies over the app's own `surfaces`, even when the app replaces those. */
export interface Corrections {
  readonly canUndo: boolean;
  add(change: Change): void;
  undo(): void;
  /** Call it each frame. */
  update(): void;
  /** The `surfaces` option as it now stands, as code. */
  toCode(): string;
}

export function createCorrections({ footsteps, resolver }: Engine): Corrections {
  const changes: Change[] = [];
  let base = resolver.options;
  let applied = base;

  function apply(): void {
    const rules = changes.reduce((all: SurfaceOptions['rules'], change) => change(all), base.rules);
    applied = changes.length > 0 ? { ...base, rules } : base;
    footsteps.setSurfaces(applied);
  }

  function update(): void {
    if (resolver.options === applied) return;
    applied = base = resolver.options;
    if (changes.length > 0) apply();
  }

  return {
    update,
    get canUndo() {
      return changes.length > 0;
    },
    add(change) {
      update();
      changes.push(change);
      apply();
    },
    undo() {
      update();
      changes.pop();
      apply();
    },
    toCode: () =>
      JSON.stringify(resolver.options, null, 2)
        // A point is easier to read on one line. JSON has no line break within a string.
        .replace(/\[\n[-+\d.e,\s]+\]/g, (numbers) => numbers.replace(/\s+/g, '').replace(/,/g, ', '))
        // In code, the plain key would set the object's prototype.
        .replace(/^( *)"__proto__":/gm, '$1["__proto__"]:'),
  };
}
