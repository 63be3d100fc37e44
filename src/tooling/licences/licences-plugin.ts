import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { noticesFor } from './notices.js';

export const LICENCES_FILE = 'licences.md';

export interface LicencesOptions {
  /** The folder that holds `node_modules` and Footfall's `LICENSE`. Default: Vite's root. */
  checkout?: string;
  /** Third-party files that are shipped beside the bundle. */
  copied?: string[];
  /** Notices that an earlier build wrote, and that this one adds to. Relative to the output folder. */
  earlier?: string;
}

/**
 * Writes the notices of all that a build ships, and fails it if one is missing. Vite's `build.license` sees only
 * the packages of the main bundle: not assets, workers, what a package has bundled, or a missing text.
 */
export function licencesPlugin({ checkout, copied = [], earlier }: LicencesOptions = {}): Plugin {
  const inWorkers: string[] = [];
  const workerPlugin: Plugin = {
    name: 'footfall:worker-licences',
    generateBundle(_options, bundle): void {
      inWorkers.push(...sourcesIn(bundle, this.environment.config.root));
    },
  };
  return {
    name: 'footfall:licences',
    apply: 'build',
    config: () => ({ worker: { plugins: () => [workerPlugin] } }),
    generateBundle: {
      // After unused assets have been taken out.
      order: 'post',
      handler(_options, bundle): void {
        const { root, build } = this.environment.config;
        const home = checkout ?? root;
        const before = earlier && resolve(root, build.outDir, earlier);
        let source = before && existsSync(before) ? readFileSync(before, 'utf8') : opening(home);
        for (const { title, text } of noticesFor(
          [...sourcesIn(bundle, root), ...inWorkers, ...copied],
          home,
        )) {
          const heading = `\n## ${title}\n`;
          if (!source.includes(heading)) source += `${heading}\n${text}\n`;
        }
        this.emitFile({ type: 'asset', fileName: LICENCES_FILE, source });
      },
    },
  };
}

function opening(checkout: string): string {
  const own = readFileSync(join(checkout, 'LICENSE'), 'utf8').trim();
  return `# Licences\n\nFootfall's licence, then the notices of others' work in this folder. Keep this file with any copy.\n\n## Footfall\n\n${own}\n`;
}

function sourcesIn(bundle: Rolldown.OutputBundle, root: string): string[] {
  return Object.values(bundle).flatMap((file) =>
    file.type === 'chunk' ? file.moduleIds : file.originalFileNames.map((name) => resolve(root, name)),
  );
}
