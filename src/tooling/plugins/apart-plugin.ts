import { resolve } from 'node:path';
import { build, type InlineConfig, normalizePath, type Plugin, type Rolldown } from 'vite';

const APART = '?apart';
const NOTICE = /^(?=## )/m;

export interface ApartOptions {
  /** Modules that are imported on demand, by their paths from the root. */
  modules: string[];
  /** The plugins to build each with. */
  plugins: () => InlineConfig['plugins'];
  /** The build's file of licences, which gains the notices of what these modules bundle. */
  licences: string;
}

/**
 * Builds modules that are imported on demand into chunks that import nothing. Code that such a chunk shared
 * with the rest would end up in an app's main script, and if that awaits the chunk at its top level, neither loads.
 */
export function apartPlugin({ modules, plugins, licences }: ApartOptions): Plugin {
  const notices: string[] = [];
  return {
    name: 'footfall:apart',
    enforce: 'pre',
    async resolveId(source, importer, { kind }) {
      if (kind !== 'dynamic-import') return null;
      const id = (await this.resolve(source, importer))?.id;
      const { root } = this.environment.config;
      return modules.some((path) => normalizePath(resolve(root, path)) === id) ? id + APART : null;
    },
    async load(id) {
      if (!id.endsWith(APART)) return null;
      const [{ output }] = (await build({
        configFile: false,
        root: this.environment.config.root,
        publicDir: false,
        logLevel: 'warn',
        plugins: plugins(),
        build: {
          write: false,
          minify: false,
          license: { fileName: licences },
          lib: { entry: id.slice(0, -APART.length), formats: ['es'] },
        },
      })) as Rolldown.RolldownOutput[];
      for (const file of output) {
        if (file.type === 'asset') notices.push(...String(file.source).split(NOTICE).slice(1));
      }
      return { code: output[0].code, moduleType: 'js' };
    },
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const file = bundle[licences];
        if (file?.type !== 'asset') return this.error(`The build has no ${licences} to add notices to.`);
        const [heading, ...own] = String(file.source).split(NOTICE);
        const all = new Set([...own, ...notices].map((notice) => notice.trim()).sort());
        file.source = `${[heading.trim(), ...all].join('\n\n')}\n`;
      },
    },
  };
}
