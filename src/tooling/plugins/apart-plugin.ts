import { basename, resolve } from 'node:path';
import { build, type InlineConfig, normalizePath, type Plugin, type Rolldown } from 'vite';
import { linkChunk } from './link-chunk.js';

const APART = '?apart';
const DYNAMIC_IMPORT = /import\(['"](\.[^'"?]+)['"]\)/g;
const NOTICE = /^(?=## )/m;

export interface ApartOptions {
  /**
   * Modules that are imported on demand, by their paths from the root. Each names what it borrows from
   * its importer's script. It gets its own copy of all else, so a module that keeps state must be borrowed.
   */
  modules: Record<string, { borrows?: RegExp }>;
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
  const sources = new Map<string, string>();

  async function buildApart(root: string, entry: string, borrows?: RegExp): Promise<string> {
    const [{ output }] = (await build({
      configFile: false,
      root,
      publicDir: false,
      logLevel: 'warn',
      plugins: plugins(),
      build: {
        write: false,
        minify: false,
        license: { fileName: licences },
        lib: { entry, formats: ['es'] },
        rolldownOptions: {
          external: (id, _importer, isResolved) =>
            (isResolved || !id.startsWith('.')) && borrows?.test(normalizePath(id)),
          makeAbsoluteExternalsRelative: false,
        },
      },
    })) as Rolldown.RolldownOutput[];
    for (const file of output) {
      if (file.type === 'asset') notices.push(...String(file.source).split(NOTICE).slice(1));
    }
    return output[0].code;
  }

  return {
    name: 'footfall:apart',
    transform: {
      filter: { id: { exclude: /\?apart$|node_modules/ }, code: 'import(' },
      async handler(code, importer) {
        const { root } = this.environment.config;
        let linked = code;
        for (const [call, source] of code.matchAll(DYNAMIC_IMPORT)) {
          const id = (await this.resolve(source, importer))?.id;
          const path = Object.keys(modules).find((one) => normalizePath(resolve(root, one)) === id);
          if (!id || !path) continue;
          const { chunk, loader } = linkChunk(await buildApart(root, id, modules[path].borrows), id + APART);
          const name = `load_${basename(id, '.ts').replaceAll('-', '_')}`;
          sources.set(id + APART, chunk).set(`\0${name}`, loader);
          linked = `${linked.replaceAll(call, `${name}()`)}\nimport ${name} from ${JSON.stringify(`\0${name}`)};`;
        }
        return linked === code ? null : { code: linked, map: null };
      },
    },
    resolveId: (id) => (sources.has(id) ? id : null),
    load: (id) => (sources.has(id) ? { code: sources.get(id) as string, moduleType: 'js' } : null),
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const { root } = this.environment.config;
        const missed = Object.keys(modules).find(
          (path) => !sources.has(normalizePath(resolve(root, path)) + APART),
        );
        if (missed) return this.error(`Nothing was found to import ${missed} on demand.`);
        const file = bundle[licences];
        if (file?.type !== 'asset') return this.error(`The build has no ${licences} to add notices to.`);
        const [heading, ...own] = String(file.source).split(NOTICE);
        const all = new Set([...own, ...notices].map((notice) => notice.trim()).sort());
        file.source = `${[heading.trim(), ...all].join('\n\n')}\n`;
      },
    },
  };
}
