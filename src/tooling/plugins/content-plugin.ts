import { cpSync, existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'vite';

/** Folders the page fetches by name. The dev server already serves them from the root. */
const CONTENT_FOLDERS = ['levels', 'sounds'];

/** Copies the levels and sounds into the built site, under the names they have in the checkout. */
export function contentPlugin(): Plugin {
  return {
    name: 'footfall:content',
    apply: 'build',
    writeBundle(): void {
      const { root, build } = this.environment.config;
      for (const folder of CONTENT_FOLDERS) {
        const source = resolve(root, folder);
        if (existsSync(source)) cpSync(source, resolve(root, build.outDir, folder), { recursive: true });
      }
    },
  };
}
