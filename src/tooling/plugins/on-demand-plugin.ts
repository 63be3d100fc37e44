import type { Plugin } from 'vite';

/** Ends the id of a module that is fetched on demand, and of all that such a module imports. */
export const ON_DEMAND = '?on-demand';

/** It must share the engine with the rest, and only a React effect fetches it, which nothing awaits. */
const INSPECTOR = '/inspector-module.js';

/**
 * Gives the library's on-demand modules their own copy of all that they import, three's maths included.
 *
 * Rollup before 4.65, which Vite 5 to 7 may use, puts code that such a module shares with an app in the app's main
 * script. If that script awaits the library at its top level, each then waits for the other for ever.
 *
 * So an on-demand module shares no module-level state or class with the rest, and has no `import()` of its own.
 */
export function onDemandPlugin(): Plugin {
  return {
    name: 'footfall:on-demand',
    enforce: 'pre',
    async resolveId(source, importer, { kind }) {
      const isOwnModule = source.startsWith('.') && source.endsWith('.js') && !source.endsWith(INSPECTOR);
      const isOnDemand = kind === 'dynamic-import' ? isOwnModule : importer?.endsWith(ON_DEMAND);
      // Vite cannot read JSON under another id.
      if (!isOnDemand || source.endsWith('.json')) return null;
      // From three's sources a bundler takes single classes. Its build would also count as a second instance.
      const resolved = await this.resolve(source === 'three' ? 'three/src/Three.js' : source, importer);
      return resolved && { ...resolved, id: resolved.id + ON_DEMAND };
    },
  };
}
