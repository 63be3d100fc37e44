import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Document, NodeIO } from '@gltf-transform/core';
import { build, createServer } from 'vite';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { lean, stampRightFoot, walkAhead } from '../../browser/support/real-motion.js';
import { listenFor, onsets, record, rms } from '../../browser/support/recording.js';
import { until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const EXAMPLES = '/scratch/deep/examples/';
/** Said by the software renderer, and by the frameworks about their own use of three and Rapier. */
const NOT_OURS =
  /GL Driver Message|AudioContext was not allowed|THREE\.Clock|deprecated parameters for the init/;

const browser = useBrowser();
const run = (...args) =>
  promisify(execFile)(process.execPath, args, { env: { ...process.env, NODE_ENV: 'production' } });

beforeAll(async () => {
  await run('--import', 'tsx', 'src/tooling/examples/main.ts', join(browser.host.scratch, 'deep/examples'));
});

/** Opens a page whose warnings, errors and failed requests fail the test. */
async function open(url, options = {}, prepare = async (_page) => {}) {
  const page = await browser.open('about:blank', options);
  page.on('console', (message) => {
    if (/warning|error/.test(message.type()) && !NOT_OURS.test(message.text()))
      browser.faults.push(message.text());
  });
  page.on('response', (response) => response.status() >= 400 && browser.faults.push(response.url()));
  await prepare(page);
  await page.goto(new URL(url, browser.host.origin).href);
  await until(page, () => window.footsteps && window.recorder.ready);
  await page.evaluate(() => {
    Object.assign(window, { felt: [], heard: [] });
    window.footsteps.on('footstep', (step) => window.felt.push(step));
    window.footsteps.audio.on('step', ({ clip }) => window.heard.push(clip.split('/')[0]));
  });
  return page;
}

const isRunning = () => window.recorder.context.state === 'running';
const untilHeard = (page, surface) => until(page, (name) => window.heard.includes(name), surface);
const soundsIn = ({ mono, rate }) => onsets(mono, rate, { threshold: 0.003, gapSeconds: 0.05 }).length;

/** Walks ahead over `surfaces`, which must be all that is heard, in that order. */
async function expectWalk(page, surfaces) {
  const last = surfaces.at(-1);
  await page.keyboard.press('KeyQ');
  await until(page, isRunning);
  const take = await record(page, async () => {
    await page.keyboard.down('KeyW');
    await untilHeard(page, last);
    await page.locator('output', { hasText: last }).waitFor();
    await page.keyboard.up('KeyW');
    await listenFor(page, 0.3);
  });
  expect([...new Set(await page.evaluate(() => window.heard))]).toEqual(surfaces);
  expect(soundsIn(take)).toBeGreaterThan(1);
}

/** A lean is silent, a walk sounds, and a tracked foot sounds where it lands. The room's origin is at `x`. */
async function expectRealSteps(page, x = 0) {
  const take = () =>
    page.evaluate(() => window.felt.splice(0).map(({ foot, position }) => ({ foot, position })));
  await until(page, () =>
    performance.getEntriesByType('resource').some(({ name }) => /by-head|footfall-aframe/.test(name)),
  );
  await lean(page, 0.2);
  expect(await take()).toEqual([]);
  await walkAhead(page, 2.5);
  const walked = await take();
  expect(walked.length).toBeGreaterThan(1);
  for (const { position } of walked) expect(Math.abs(position.x - x)).toBeLessThan(0.3);
  await stampRightFoot(page, 0.4);
  expect(await take()).toMatchObject([{ foot: 'right', position: { x: expect.closeTo(x + 0.4, 1) } }]);
  await page.evaluate(() => window.heard.splice(0));
}

test('the index and the README link to every example', async () => {
  const page = await browser.open(EXAMPLES);
  const links = await page.locator('li a').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
  expect(links).toEqual(['character/', 'react/', 'aframe/', 'plain/', 'terrain/']);
  for (const link of links) expect(readFileSync('README.md', 'utf8')).toContain(`(examples/${link})`);
});

test('the character walks, runs and jumps, on each foot in turn', async () => {
  const page = await open(`${EXAMPLES}character/`);
  await expectWalk(page, ['gravel', 'snow']);
  const feet = await page.evaluate(() => window.felt.slice(0, 4).map(({ foot }) => foot));
  expect(feet.join()).toMatch(/^(left,right,left,right|right,left,right,left)$/);

  await page.keyboard.down('Space');
  await until(page, () => window.felt.some(({ kind }) => kind === 'jump'));
  await page.keyboard.up('Space');
  await until(page, () => window.felt.some(({ kind }) => kind === 'land'));
  await page.keyboard.down('Shift');
  await page.keyboard.down('KeyW');
  await until(page, () => window.felt.some(({ kind, surface }) => kind === 'run' && surface === 'wood'));
});

test("a follower's own steps are heard at its volume, and not while it is disabled", async () => {
  const page = await open(`${EXAMPLES}character/`);
  await expectWalk(page, ['gravel', 'snow']);
  await listenFor(page, 1.5);
  async function levelWith(controls) {
    const { mono } = await record(page, async () => {
      for (const foot of ['left', 'right', 'left', 'right', 'left', 'right']) {
        await page.evaluate(
          ([own, side]) => Object.assign(window.felt[0].follower, own).footDown(side),
          [controls, foot],
        );
        await listenFor(page, 0.4);
      }
    });
    return rms(mono) * Math.sqrt(mono.length);
  }
  const full = await levelWith({ volume: 1 });
  const ratio = (await levelWith({ volume: 0.25 })) / full;
  expect(ratio).toBeGreaterThan(0.15);
  expect(ratio).toBeLessThan(0.4);
  await listenFor(page, 0.5);
  expect(await levelWith({ enabled: false })).toBeLessThan(full / 100);
});

test("React Three Fiber's capsule is heard", async () => {
  await expectWalk(await open(`${EXAMPLES}react/`), ['wood', 'snow']);
});

test('the plain page is heard', async () => {
  await expectWalk(await open(`${EXAMPLES}plain/`), ['carpet', 'tile']);
});

test('streamed terrain is heard, also on chunks that came later, and is gone when they go', async () => {
  const page = await open(`${EXAMPLES}terrain/`);
  await expectWalk(page, ['grass', 'leaves']);
  await page.evaluate(() => {
    window.camera.position.z = -120;
  });
  await page.keyboard.down('KeyW');
  await untilHeard(page, 'sand');
  await until(page, () => window.footsteps.surfaceAt({ x: 0, y: 1, z: 0 }) === null);
});

/** A wide, level triangle with no name and no tag. */
function floorGlb() {
  const gltf = new Document();
  const corners = new Float32Array([-200, 0, 200, 200, 0, 200, 0, 0, -200]);
  const position = gltf.createAccessor().setType('VEC3').setArray(corners).setBuffer(gltf.createBuffer());
  const mesh = gltf.createMesh().addPrimitive(gltf.createPrimitive().setAttribute('POSITION', position));
  gltf.getRoot().setDefaultScene(gltf.createScene().addChild(gltf.createNode().setMesh(mesh)));
  return new NodeIO().writeBinary(gltf);
}

test('A-Frame is heard, also on a gltf-model that comes late and is then retagged', async () => {
  const page = await open(`${EXAMPLES}aframe/`);
  await expectWalk(page, ['stone', 'sand']);
  const model = browser.serve('floor.glb', await floorGlb());
  await page.evaluate((url) => {
    const html = `<a-entity id="late" surface="metal" position="0 0.05 0" gltf-model="url(${url})"></a-entity>`;
    document.querySelector('a-scene').insertAdjacentHTML('beforeend', html);
  }, model);
  await page.keyboard.down('KeyW');
  await untilHeard(page, 'metal');
  await page.evaluate(() => document.querySelector('#late').setAttribute('surface', 'snow'));
  await untilHeard(page, 'snow');
});

test('in an A-Frame session, real motion is heard, and so is the rig', async () => {
  const page = await open(`${EXAMPLES}aframe/`, { headset: true });
  await page.locator('.a-enter-vr-button').click();
  await until(page, () => document.querySelector('a-scene').renderer.xr.isPresenting);
  await expectRealSteps(page);
  await page.evaluate(() => {
    const scene = document.querySelector('a-scene');
    const rig = new window.AFRAME.THREE.Group().add(document.querySelector('a-camera').object3D);
    scene.object3D.add(rig);
    scene.object3D.onBeforeRender = () => {
      rig.position.z -= 0.04;
    };
  });
  await untilHeard(page, 'sand');
});

/** Built for development, where StrictMode mounts twice. */
async function buildXrPage() {
  const outDir = join(browser.host.scratch, 'react-xr');
  mkdirSync(outDir);
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    base: './',
    define: { 'process.env.NODE_ENV': '"development"' },
    resolve: { dedupe: ['three'] },
    build: {
      outDir,
      minify: false,
      rolldownOptions: {
        input: resolve('test/slow/examples/react/xr-in-page.jsx'),
        output: { entryFileNames: 'main.js' },
      },
    },
  });
  writeFileSync(
    join(outDir, 'index.html'),
    '<link rel="icon" href="data:,"><body><script type="module" src="main.js"></script>',
  );
  return '/scratch/react-xr/';
}

const LAYOUT = { components: {}, assetPath: 'none.glb' };
const answerProfiles = (page) =>
  page.route('**/profiles/**', (route) =>
    route.fulfill({
      json: route.request().url().endsWith('profilesList.json')
        ? { 'generic-trigger': { path: 'generic-trigger/profile.json' } }
        : { layouts: { left: LAYOUT, right: LAYOUT } },
    }),
  );

test('under StrictMode, Suspense and XROrigin, a trigger unlocks the sound, and real and stick steps come once', async () => {
  const page = await open(await buildXrPage(), { headset: true }, answerProfiles);
  expect(await page.evaluate(() => window.mounts)).toBe(2);
  await page.evaluate(async () => {
    window.loadLevel();
    await window.store.enterVR();
    // A script's entry is no gesture, but the browser may have taken it for one.
    await window.recorder.context.suspend();
  });
  await until(page, () => window.footsteps.listener.parent?.position.x === 50);
  expect(await page.evaluate(isRunning)).toBe(false);
  await page.evaluate(() => window.headset.controllers.right.updateButtonValue('trigger', 1));
  await page.evaluate(async () => {
    const { session } = window.store.getState();
    for (let i = 0; i < 3; i++) await new Promise((done) => session.requestAnimationFrame(done));
    window.headset.controllers.right.updateButtonValue('trigger', 0);
  });
  await until(page, isRunning);
  await expectRealSteps(page, 50);
  await page.evaluate(() => window.steps.splice(0));

  const take = await record(page, async () => {
    await page.evaluate(() => {
      window.speed = 1.5;
    });
    await until(page, () => window.heard.length >= 4);
  });
  expect(soundsIn(take)).toBeGreaterThan(1);
  const { steps, heard } = await page.evaluate(() => ({ steps: window.steps, heard: window.heard }));
  expect(new Set(heard)).toEqual(new Set(['gravel']));
  for (const [i, { position }] of steps.entries()) {
    expect(Math.abs(position.x - 50)).toBeLessThan(0.5);
    if (i > 0) expect(steps[i - 1].position.z - position.z).toBeGreaterThan(0.2);
  }
});

test('the dev server builds the examples when one is asked for', async () => {
  const server = await createServer({
    logLevel: 'error',
    server: { port: 0 },
    optimizeDeps: { noDiscovery: true },
    cacheDir: join(browser.host.scratch, 'vite'),
  });
  onTestFinished(() => server.close());
  await server.listen();
  const [origin] = server.resolvedUrls.local;
  expect((await fetch(`${origin}examples`)).url).toBe(`${origin}examples/`);
  expect(await (await fetch(`${origin}examples/vendor/footfall/steps.js`)).text()).toContain(
    'createFootsteps',
  );
  const html = await (await fetch(`${origin}examples/react/`)).text();
  const script = await fetch(new URL(html.match(/src="(.*?)"/)[1], `${origin}examples/react/`));
  expect(script.headers.get('content-type')).toContain('javascript');
  expect((await fetch(`${origin}examples/missing.js`)).status).toBe(404);
});
