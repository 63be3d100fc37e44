import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { LICENCES_FILE, licencesPlugin } from '../licences/licences-plugin.js';

/** Pages that need a bundler. */
const BUNDLED = ['character', 'react', 'terrain'];
/** What is served as it is written. */
const COPIED = ['index.html', 'shared', 'plain', 'aframe'];
/** What those pages load in place of a CDN's files, and where in `node_modules` it comes from. */
const VENDORED = {
  'three/three.module.js': 'three/build/three.module.js',
  'three/three.core.js': 'three/build/three.core.js',
  'three/LICENSE': 'three/LICENSE',
  'aframe/aframe.min.js': 'aframe/dist/aframe-master.min.js',
  'aframe/LICENSE': 'aframe/LICENSE',
};
const LIBRARY = 'vendor/footfall';

/** Builds the library as it is packed, into the examples' folder. */
export async function buildLibrary(root: string, outDir: string): Promise<void> {
  for (const mode of ['lib', 'script']) {
    await build({ root, mode, logLevel: 'warn', build: { outDir: join(outDir, LIBRARY) } });
  }
}

/** Builds the pages of `examples/` on the library that is in `outDir`. */
export async function buildPages(root: string, outDir: string): Promise<void> {
  const source = join(root, 'examples');
  await build({
    configFile: false,
    root: source,
    base: './',
    publicDir: false,
    logLevel: 'warn',
    plugins: [
      licencesPlugin({
        checkout: root,
        copied: Object.values(VENDORED).map((path) => join(root, 'node_modules', path)),
        earlier: join(LIBRARY, LICENCES_FILE),
      }),
    ],
    resolve: {
      dedupe: ['three'],
      alias: [{ find: /^footfall\/(\w+)$/, replacement: join(outDir, LIBRARY, '$1.js') }],
    },
    build: {
      outDir,
      emptyOutDir: false,
      reportCompressedSize: false,
      // @react-three/rapier has its WebAssembly in its script.
      chunkSizeWarningLimit: 4000,
      rolldownOptions: {
        input: BUNDLED.map((name) => join(source, name, 'index.html')),
        // The library's `use client` is for other bundlers.
        onLog: (level, log, next) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : next(level, log)),
        output: {
          // All five pages share one copy of the sounds.
          assetFileNames: ({ names }) =>
            names[0]?.endsWith('.bin')
              ? `${LIBRARY}/sounds/[name][extname]`
              : 'assets/[name]-[hash][extname]',
        },
      },
    },
  });
  for (const path of COPIED) cpSync(join(source, path), join(outDir, path), { recursive: true });
  for (const [to, from] of Object.entries(VENDORED))
    cpSync(join(root, 'node_modules', from), join(outDir, 'vendor', to));
}
