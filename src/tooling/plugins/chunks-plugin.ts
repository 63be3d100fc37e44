import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

/** Vite wraps each `import()` of a build in this module's function, with the list of files that it needs. */
const VITE_HELPER = '\0vite/preload-helper.js';
const OWN_HELPER = '\0footfall/preload-helper.js';
const LOADER = 'src/sandbox/offline/page-chunks.ts';

/** Sends every `import()` of the built page, those of its packages too, through the loader that retries. */
export function chunksPlugin(): Plugin {
  return {
    name: 'footfall:chunks',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      // Vite lists no file for a chunk that needs no other.
      build: {
        modulePreload: {
          resolveDependencies: (file, deps, { hostType }) =>
            hostType === 'js' ? [...new Set([file, ...deps])] : deps,
        },
      },
    }),
    resolveId: (id, importer) => (id === VITE_HELPER && importer !== OWN_HELPER ? OWN_HELPER : null),
    load(id) {
      if (id !== OWN_HELPER) return null;
      const loader = normalizePath(resolve(this.environment.config.root, LOADER));
      return `
        import { __vitePreload as preload } from ${JSON.stringify(VITE_HELPER)};
        import { loadChunk } from ${JSON.stringify(loader)};
        export const __vitePreload = (run, files = [], base) =>
          loadChunk(() => preload(run, files, base), files.map((file) => new URL(file, base).href));`;
    },
  };
}
