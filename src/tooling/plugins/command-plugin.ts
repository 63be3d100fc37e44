import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { CODEC_FILES, type CodecFile } from '../command/bake/codec-files.js';
import { codecPath } from '../command/bake/codec-path.js';

const SITE_ASSETS = 'dist/assets';
/** A browser's decoders, which the command has its own in place of. */
const PAGE_ONLY = /(DRACOLoader|ktx2-loader)\.js$/;

/** Gives the built command its codecs. Those that the built site holds are read from there, and not packed twice. */
export function commandPlugin(): Plugin {
  return {
    name: 'footfall:command',
    enforce: 'pre',
    resolveId(id, importer = '', { kind }) {
      // A bake plays nothing, so it never asks for what sound loads on demand.
      const isForSound = kind === 'dynamic-import' && importer.includes('/library/audio/');
      return isForSound || PAGE_ONLY.test(id) ? { id, external: true } : null;
    },
    load: {
      filter: { id: /command\/bake\/codec-path\.ts$/ },
      handler() {
        const { root } = this.environment.config;
        const site = resolve(root, SITE_ASSETS);
        const assets = existsSync(site) ? readdirSync(site).sort() : [];
        const paths = (Object.keys(CODEC_FILES) as CodecFile[]).map((file) => {
          const [path, source] = [codecPath(file), readFileSync(codecPath(file))];
          const [stem] = basename(path).split('.');
          const twin = assets.find(
            (name) => name.startsWith(stem) && source.equals(readFileSync(join(site, name))),
          );
          const fileName = `codecs/${basename(path)}`;
          if (!twin)
            this.emitFile({ type: 'asset', fileName, source, originalFileName: relative(root, path) });
          return [file, twin ? `../${SITE_ASSETS}/${twin}` : fileName];
        });
        return `
          import { join } from 'node:path';
          import { fileURLToPath } from 'node:url';
          const PATHS = ${JSON.stringify(Object.fromEntries(paths))};
          export const codecPath = (file) => join(fileURLToPath(import.meta.url), '..', PATHS[file]);`;
      },
    },
  };
}
