import basicSsl from '@vitejs/plugin-basic-ssl';
import { qrcode } from 'vite-plugin-qrcode';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { LICENCES_FILE, licencesPlugin } from './src/tooling/licences/licences-plugin.js';
import { chunksPlugin } from './src/tooling/plugins/chunks-plugin.js';
import { commandPlugin } from './src/tooling/plugins/command-plugin.js';
import { contentPlugin } from './src/tooling/plugins/content-plugin.js';
import { dracoPlugin } from './src/tooling/plugins/draco-plugin.js';
import { examplesPlugin } from './src/tooling/plugins/examples-plugin.js';
import { offlinePlugin } from './src/tooling/plugins/offline-plugin.js';
import { ON_DEMAND, onDemandPlugin } from './src/tooling/plugins/on-demand-plugin.js';
import { packsPlugin } from './src/tooling/plugins/packs-plugin.js';
import { savedFilesPlugin } from './src/tooling/plugins/saved-files-plugin.js';
import { forTestsPlugin } from './test/slow/oldest-three/for-tests-plugin.js';

const HEADLESS = { maxWorkers: '100%', testTimeout: 120_000 };
const IN_BROWSER = {
  globalSetup: 'test/browser/support/setup.ts',
  // A page spends half its time waiting on the audio clock, so two run at once, after the unit tests.
  maxWorkers: 2,
  sequence: { groupOrder: 1 },
  testTimeout: 180_000,
  hookTimeout: 180_000,
};
/** Tests that watch their whole process, or replace its globals. */
const APART = [
  'test/soak/*.test.ts',
  'test/**/wire-*.test.ts',
  'test/sandbox/project/project.test.ts',
  'test/library/audio/bank/randomizer.test.ts',
  'test/library/bindings/react/*.test.ts',
  'test/library/core/scheduler.test.ts',
  'test/library/ground/scene/{budget,changes}.test.ts',
  'test/library/surfaces/pixels/load-pixel-readers.test.ts',
];

const site: ViteUserConfig = {
  // Relative addresses let the site live under any sub-path.
  base: './',
  // A missing file is a 404, not the start page.
  appType: 'mpa',
  publicDir: false,
  // The emulator's controls ask for a three of their own.
  resolve: { dedupe: ['three'] },
  // Exporters write a model in pieces, and a half-written one is no use.
  server: { host: '127.0.0.1', watch: { awaitWriteFinish: { stabilityThreshold: 100, pollInterval: 25 } } },
  preview: { host: '127.0.0.1' },
  optimizeDeps: { entries: ['index.html'] },
  plugins: [
    contentPlugin(),
    dracoPlugin(),
    licencesPlugin(),
    savedFilesPlugin(),
    offlinePlugin(),
    examplesPlugin(),
    chunksPlugin(),
  ],
  // Lets a task import what only it needs when it runs.
  worker: { format: 'es' },
  build: {
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    // Chunks of their own stay cached when the site changes.
    rolldownOptions: {
      // Only its `NodeIO` asks for these, and that is left out.
      external: (id, importer = '') => id.startsWith('node:') && importer.includes('@gltf-transform'),
      output: {
        codeSplitting: {
          groups: [
            { name: 'rapier', test: /rapier3d-compat.dist.rapier\.mjs/ },
            { name: 'three', test: /node_modules.three.build/ },
          ],
        },
      },
    },
  },
  test: {
    projects: [
      {
        // Files share a process, and so three's and Rapier's start-up, which is most of what they take.
        test: {
          ...HEADLESS,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{browser,slow}/**', ...APART],
          isolate: false,
        },
      },
      { test: { ...HEADLESS, name: 'unit-apart', include: APART } },
      {
        // The library's headless tests again, on the oldest three that the package accepts as a peer.
        resolve: { alias: [{ find: /^three(?=$|\/)/, replacement: 'three-oldest' }] },
        plugins: [forTestsPlugin()],
        test: {
          ...HEADLESS,
          name: 'oldest-three',
          include: ['test/library/**/*.test.ts', 'test/slow/oldest-three/*.test.ts'],
          // The synthesiser never touches three.
          exclude: ['test/library/audio/synth/**'],
          // Left to Node, these would import the newest three.
          server: { deps: { inline: ['three-mesh-bvh', /BufferGeometryUtils/] } },
        },
      },
      { test: { ...IN_BROWSER, name: 'browser', include: ['test/browser/**/*.test.ts'] } },
      {
        test: {
          ...IN_BROWSER,
          name: 'slow',
          include: ['test/slow/**/*.test.ts'],
          exclude: ['test/slow/oldest-three/**'],
        },
      },
    ],
  },
};

// WebXR needs HTTPS anywhere but on loopback. Only the built site is served, never the checkout.
const headset: ViteUserConfig = {
  ...site,
  preview: { host: '0.0.0.0' },
  plugins: [basicSsl({ name: 'footfall' }), qrcode()],
};

// Zod is bundled, and is a dependency only for its types.
const { zod: _bundled, ...imported } = { ...manifest.dependencies, ...manifest.peerDependencies };
const packages = Object.keys(imported);

function isExternal(id: string, importer = ''): boolean {
  if (importer.endsWith(ON_DEMAND) || importer.endsWith('howler-copy.ts')) return false;
  return id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`));
}

const ENTRIES = ['index', 'audio', 'xr', 'steps', 'react', 'aframe', 'inspector'];
const entryOf = (name: string): string => `src/library/entries/${name}.ts`;

const packaged = {
  publicDir: false,
  // The worker's script becomes a string, which no app's build would minify.
  worker: { rolldownOptions: { output: { minify: true } } },
} satisfies ViteUserConfig;

const library: ViteUserConfig = {
  ...packaged,
  plugins: [packsPlugin(), onDemandPlugin(), licencesPlugin()],
  build: {
    outDir: 'lib',
    minify: false,
    reportCompressedSize: false,
    lib: {
      entry: Object.fromEntries(ENTRIES.map((name) => [name, entryOf(name)])),
      formats: ['es'],
    },
    // React's entry keeps its 'use client', which a Next app in the tests depends on.
    rolldownOptions: { external: isExternal, checks: { moduleLevelDirective: false } },
  },
};

/** One classic script for a page that has A-Frame's. It is built after the library, and beside it. */
const script: ViteUserConfig = {
  ...packaged,
  plugins: [packsPlugin(), licencesPlugin({ earlier: LICENCES_FILE })],
  build: {
    outDir: 'lib',
    emptyOutDir: false,
    reportCompressedSize: false,
    lib: {
      entry: entryOf('aframe'),
      formats: ['iife'],
      name: 'Footfall',
      fileName: () => 'footfall-aframe.js',
    },
    rolldownOptions: {
      external: isExternal,
      output: {
        globals: { three: 'AFRAME.THREE' },
        postBanner: `/*! Footfall ${manifest.version}, MIT licence. The notices of what it bundles are in ${LICENCES_FILE}. */`,
      },
    },
  },
};

/**
 * The `footfall` command, which is built last. No entry point reaches it, so it is in no app's bundle. It has its own
 * three, since an app's may be too old to judge as the sandbox does.
 */
const command: ViteUserConfig = {
  publicDir: false,
  plugins: [commandPlugin(), licencesPlugin({ earlier: LICENCES_FILE })],
  ssr: { noExternal: true, external: ['@dimforge/rapier3d-compat', 'sirv'] },
  build: {
    ssr: 'src/tooling/command/cli.ts',
    outDir: 'lib',
    emptyOutDir: false,
    ssrEmitAssets: true,
    minify: true,
    reportCompressedSize: false,
    rolldownOptions: {
      checks: { ineffectiveDynamicImport: false },
      output: { chunkFileNames: 'cli-[name]-[hash].js' },
    },
  },
};

const byMode: Record<string, ViteUserConfig> = { lib: library, script, command, headset };

export default defineConfig(({ mode }) => byMode[mode] ?? site);
