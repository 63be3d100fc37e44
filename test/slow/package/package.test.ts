import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startCommand } from '../../browser/support/command.js';
import { greenImages } from '../../browser/support/encoded-models.js';
import { installExample, ROUTES, run } from '../../browser/support/install.js';
import { listenFor, onsets, record } from '../../browser/support/recording.js';
import { until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';
import { block, toDocument, toGlb } from '../../sandbox/level/scenes.js';
import { INSTALL_MS, packOnce } from './pack-once.js';

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\//;

const browser = useBrowser();

async function writeSnowfield(path) {
  const model = new Document();
  const corners = model
    .createAccessor('', model.createBuffer())
    .setType('VEC3')
    .setArray(new Float32Array([-9, 0, 9, 9, 0, 9, 0, 0, -9]));
  const mesh = model.createMesh().addPrimitive(model.createPrimitive().setAttribute('POSITION', corners));
  model.createScene().addChild(model.createNode('Field').setMesh(mesh).setExtras({ surface: 'snow' }));
  await new NodeIO().write(path, model);
}

describe.each(Object.keys(ROUTES))('installed from %s', (route) => {
  // Both routes give the same files, so what depends on those alone is checked once.
  const once = test.runIf(route === 'npm pack');
  let folder: string;
  let app: string;
  const serve = async (command) => (await startCommand(command, ADDRESS, { cwd: app })).match(ADDRESS)[0];

  beforeAll(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'footfall-package-')));
    app = join(folder, 'app');
    const source = route === 'npm pack' ? packOnce() : ROUTES[route](join(folder, 'source'));
    await installExample(app, await source);
  }, INSTALL_MS);
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));

  async function expectSteps(address) {
    const page = await browser.open(address);
    await until(page, () => window.recorder.ready);
    await expect
      .poll(
        async () => {
          await page.getByRole('button').click();
          const take = await record(page, () => listenFor(page, 2));
          return onsets(take.mono, take.rate).length;
        },
        { timeout: 60_000 },
      )
      .toBeGreaterThanOrEqual(2);
    const fetched = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    expect(fetched.join()).toMatch(/footfall-gravel/);
    expect(fetched.join()).not.toMatch(/footfall-(snow|birds)/);
  }

  test("the manual's example type-checks, builds and sounds steps", async () => {
    await run('npx tsc --module esnext --moduleResolution bundler && npx vite build --base ./', app);
    await expectSteps(await serve('npx vite preview --host 127.0.0.1'));
  });

  once("the example sounds steps under Vite's dev server", async () => {
    await expectSteps(await serve('npx vite --host 127.0.0.1'));
  });

  once('the package passes publint, has types for nodenext, and holds no sources', async () => {
    const pkgDir = join(app, 'node_modules/footfall');
    expect((await publint({ pkgDir, pack: false, level: 'warning' })).messages).toEqual([]);
    await run('npx tsc --module nodenext', app);
    const shipped = readdirSync(pkgDir).filter((name) => name !== 'node_modules');
    expect(shipped.sort()).toEqual([
      'CHANGELOG.md',
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'lib',
      'package.json',
    ]);
    const built = /^([^/]+\.js|licences\.md|sounds\/[^/]+\.bin|codecs\/[^/]+\.wasm|types\/.+\.d\.ts)$/;
    const strays = readdirSync(join(pkgDir, 'lib'), { recursive: true }).filter(
      (path) => path.includes('.') && !built.test(path.replaceAll(sep, '/')),
    );
    expect(strays).toEqual([]);
  });

  once('importing it in Node sets no global and leaves nothing running', async () => {
    const script = `
      import { createRequire } from 'node:module';
      await import('three');
      const state = () => [...Reflect.ownKeys(globalThis).map(String), ...process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout')];
      const before = state();
      for (const entry of ['', '/audio', '/xr', '/steps', '/aframe']) await import('footfall' + entry);
      const added = state().filter((name) => !before.includes(name));
      const read = (path) => createRequire(import.meta.url)('footfall/' + path);
      const titles = ['level', 'bank'].map((name) => read('schemas/' + name + '.schema.json').title);
      console.log(JSON.stringify({ added, titles, sideEffects: read('package.json').sideEffects }));`;
    writeFileSync(join(app, 'imports.js'), script);
    expect(JSON.parse(await run('node imports.js', app))).toEqual({
      added: [],
      titles: ['Footfall level', 'Footfall bank'],
      sideEffects: expect.arrayContaining(['./lib/aframe.js']),
    });
  });

  test('npx footfall serves the sandbox with a level, and none of its neighbours', async () => {
    const level = route === 'npm pack' ? 'snow field.glb' : 'snow field.gltf';
    await writeSnowfield(join(app, level));
    const page = await browser.open(await serve(`npx footfall "${level}" --port 0`));
    const found = await page.evaluate(async () => {
      await window.footfall.ready;
      const { world, walker } = window.footfall;
      const address = new URL(new URLSearchParams(location.search).get('level'), location.href);
      return [world.surfaceAt(walker.position).surface, (await fetch(new URL('main.ts', address))).status];
    });
    expect(found).toEqual(['snow', 404]);
  });

  test('npx footfall bake reads Draco and every kind of texture with nothing more installed', async () => {
    const model = toDocument([0, 1, 2, 3].map((at) => block([6 * at, 0, 0], [5, 1, 5], `Part${at}`)));
    model.createExtension(KHRDracoMeshCompression).setRequired(true);
    const images = await greenImages();
    for (const [at, mesh] of model.getRoot().listMeshes().entries()) {
      const texture = model.createTexture().setImage(images[at].bytes).setMimeType(images[at].type);
      mesh.listPrimitives()[0].setMaterial(model.createMaterial(`m${at}`).setBaseColorTexture(texture));
    }
    writeFileSync(
      join(app, 'green.glb'),
      await toGlb(model, { 'draco3d.encoder': await draco.createEncoderModule() }),
    );
    const looks = images.map((_, at) => ({ material: `m${at}`, color: '#00ff00', surface: 'snow' }));
    const level = { version: 1, model: 'green.glb', scale: 1, up: 'y', rules: { looks } };
    writeFileSync(join(app, 'green.json'), JSON.stringify(level));
    const { floors, primitives } = JSON.parse(
      await run('npx footfall bake green.json -o tagged.glb --json', app),
    );
    expect(floors.map(({ surface }) => surface)).toEqual(['snow', 'snow', 'snow', 'snow']);
    // The sides of each block are not snow, and are packed with Draco again.
    expect(primitives).toEqual({ before: 4, after: 8 });
  });

  once('npx footfall explains itself, and a missing file', async () => {
    expect(await run('npx footfall --help', app)).toMatch(/^Usage: footfall/);
    await expect(run('npx footfall gone.glb', app)).rejects.toThrow('footfall: gone.glb: no such file.');
  });
});
