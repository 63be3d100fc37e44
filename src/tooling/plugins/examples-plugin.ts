import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import sirv from 'sirv';
import type { Plugin } from 'vite';
import { buildLibrary, buildPages } from '../examples/build-examples.js';

/**
 * Serves the examples from the dev server. Two of them have no bundler and need the built library, so all are
 * built when one is first asked for, and again after an edit. The sandbox's start pays nothing for that.
 */
export function examplesPlugin(): Plugin {
  return {
    name: 'footfall:examples',
    apply: 'serve',
    configureServer({ config: { root }, middlewares, watcher, httpServer }): void {
      const stale = { library: true, pages: true };
      let outDir: string | undefined;
      let queue: Promise<unknown> = Promise.resolve();

      watcher.on('all', (_event, file) => {
        if (['src/library', 'sounds'].some((folder) => file.startsWith(join(root, folder) + sep)))
          stale.library = true;
        if (file.startsWith(join(root, 'examples') + sep)) stale.pages = true;
      });
      httpServer?.on('close', () => outDir && rmSync(outDir, { recursive: true, force: true }));

      async function refresh(): Promise<string> {
        const { library, pages } = stale;
        stale.library = stale.pages = false;
        try {
          mkdirSync(join(root, '.cache'), { recursive: true });
          outDir ??= mkdtempSync(join(root, '.cache/examples-'));
          if (library) await buildLibrary(root, outDir);
          if (library || pages) await buildPages(root, outDir);
          return outDir;
        } catch (error) {
          stale.library ||= library;
          stale.pages = true;
          throw error;
        }
      }

      middlewares.use('/examples', (request, response, next) => {
        // A page's addresses are relative to its folder.
        const [path] = (request.originalUrl ?? '').split('?');
        if (/^\/examples(\/\w+)?$/.test(path))
          return void response.writeHead(302, { location: `${path}/` }).end();
        const built = queue.then(refresh);
        queue = built.then((folder) => sirv(folder, { dev: true })(request, response), next);
      });
    },
  };
}
