import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { licencesPlugin } from '../../../src/tooling/licences/licences-plugin.js';

/** The files of a made-up package. */
const pack = (name, files = {}, isLicensed = true) => {
  const all = {
    'package.json': JSON.stringify({ name, version: '1.0.0' }),
    'index.js': `console.log('${name}');`,
    ...(isLicensed && { LICENSE: `Terms of ${name}.` }),
    ...files,
  };
  return Object.fromEntries(
    Object.entries(all).map(([path, text]) => [`node_modules/${name}/${path}`, text]),
  );
};

/** Builds `main.js` among `files`, and gives the notices. */
async function noticesOf(main, files, options = {}) {
  const root = mkdtempSync(join(tmpdir(), 'footfall-licences-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries({ LICENSE: 'Our terms.', 'main.js': main, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [licencesPlugin(options)],
    build: { assetsInlineLimit: 0, emptyOutDir: false, rolldownOptions: { input: join(root, 'main.js') } },
  });
  return readFileSync(join(root, 'dist/licences.md'), 'utf8');
}

const asset = (path) => `console.log(new URL('./node_modules/${path}', import.meta.url));`;
const WORKER = { 'worker.js': "import 'it';" };
/** The ways in which a package's work gets into a build. */
const ROUTES = [
  ['a module', "import 'it';", {}],
  ['an asset', asset('it/font.woff2'), {}],
  ['a worker', "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });", WORKER],
  ['an inline worker', "import Inline from './worker.js?worker&inline'; new Inline();", WORKER],
  [
    "another package's bundle",
    "import 'outer';",
    pack('outer', {
      'index.js.map': '{"version":3,"mappings":"","sources":["../node_modules/it/index.js"]}',
    }),
  ],
];

test.each(ROUTES)('what is shipped as %s has its notice, or fails the build', async (_, main, files) => {
  const font = { 'font.woff2': 'glyphs' };
  const notices = await noticesOf(main, { ...files, ...pack('it', font), ...pack('unused') });
  expect(notices).toContain('Terms of it.');
  expect(notices).not.toContain('unused');
  await expect(noticesOf(main, { ...files, ...pack('it', font, false) })).rejects.toThrow(
    'it is shipped with no licence text',
  );
});

test("three's licence does not stand for a project that it has copied", async () => {
  const libs = 'examples/jsm/libs';
  const three = pack('three', { [`${libs}/draco/a.wasm`]: 'a', [`${libs}/new/b.wasm`]: 'b' });
  expect(await noticesOf(asset(`three/${libs}/draco/a.wasm`), three)).toMatch(
    /The Draco Authors.*END OF TERMS AND CONDITIONS/s,
  );
  await expect(noticesOf(asset(`three/${libs}/new/b.wasm`), three)).rejects.toThrow(
    /b\.wasm is shipped with no/,
  );
});

test("a second build into a folder keeps the first one's notices", async () => {
  const files = { ...pack('it'), 'dist/licences.md': await noticesOf("import 'first';", pack('first')) };
  expect(await noticesOf("import 'it';", files, { earlier: 'licences.md' })).toMatch(/of first\..*of it\./s);
});
