// Files, storage, URL parameters and `window.footfall`, against the site. See ../../README.md for `site`.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const data = (path) => fileURLToPath(new URL(`../data/${path}`, import.meta.url));
const read = (path) => JSON.parse(readFileSync(data(path), 'utf8'));

const until = (page, condition, argument = undefined) =>
  page.waitForFunction(condition, argument, { polling: 20 });

const surfaceAt = (page, x, y, z) =>
  page.evaluate((point) => footfall.world.surfaceAt(point)?.surface, { x, y, z });

async function expectFeetAt(page, [x, y, z]) {
  const feet = await page.evaluate(() => footfall.walker.position);
  expect(Math.hypot(feet.x - x, feet.y - y, feet.z - z)).toBeLessThan(0.3);
}

/** Steps on `surface` until that sounds a clip whose path matches `pattern`. */
async function hear(page, surface, pattern) {
  await until(page, () => footfall.audio);
  const stepSounds = ([surface, pattern]) => {
    let clip = '';
    const stop = footfall.audio.on('step', (event) => {
      clip = event.clip;
    });
    const { position } = footfall.walker;
    const step = { kind: 'walk', foot: 'left', surface, source: 'tag', position, time: 0, intensity: 1 };
    footfall.audio.playStep(step);
    stop();
    return new RegExp(pattern).test(clip);
  };
  await until(page, stepSounds, [surface, pattern.source]);
}

const RECORDING = /recordings\/snow\/walk\//;

export function checkSandbox(site) {
  const link = (path) => `?level=${encodeURIComponent(site.dataUrl(path))}`;

  /** The yard as it was left: its east side made snow, a recording for snow, and gravel tuned down. */
  async function expectEditedYard(page) {
    await expectFeetAt(page, [0, 0, 3]);
    const across = await Promise.all([-8, 0, 8].map((x) => surfaceAt(page, x, 0, 0)));
    expect(across).toEqual(['moss', 'gravel', 'snow']);
    expect(await site.semitones(page, 'gravel', 'walk')).toBeCloseTo(-4, 0);
    await site.start(page);
    await hear(page, 'gravel', /tap\.wav$/);
    await hear(page, 'moss', /thud\.wav$/);
    await hear(page, 'snow', RECORDING);
    expect(await site.errors(page)).toEqual([]);
  }

  test.each(['garden', 'ruins', 'station'])('the level file of the %s opens', async (name) => {
    const { spawn, route, emitters } = read(`levels/${name}.json`);
    const page = await site.open(link(`levels/${name}.json`));
    await expectFeetAt(page, spawn.position);

    const legs = route.flatMap((to, i) => (to[3]?.surface ? [[route[i - 1] ?? spawn.position, to]] : []));
    expect(legs.length).toBeGreaterThan(4);
    for (const [from, to] of legs) {
      const surfacesAlong = ([from, to]) =>
        Array.from({ length: 51 }, (_, i) => {
          const [x, y, z] = [0, 1, 2].map((axis) => from[axis] + ((to[axis] - from[axis]) * i) / 50);
          return footfall.world.surfaceAt({ x, y: y + 0.5, z })?.surface;
        });
      expect(await page.evaluate(surfacesAlong, [from, to]), `on the way to ${to}`).toContain(to[3].surface);
    }

    // Its emitters name sounds of the site's bank.
    await until(page, () => footfall.audio);
    const warnings = await page.evaluate(async (emitters) => {
      const warnings = [];
      footfall.audio.on('warning', (warning) => warnings.push(warning));
      for (const { sound } of emitters) await footfall.audio.load(sound);
      return warnings;
    }, emitters);
    expect([...warnings, ...(await site.errors(page))]).toEqual([]);
  });

  test('stored settings and a changed key hold', async () => {
    const stored = read('settings.json');
    const { keys, ...values } = JSON.parse(stored['footfall.settings']).values;
    const page = await site.open(link('yard/yard.json'), { localStorage: stored });
    for (const [key, value] of Object.entries(values)) {
      expect(await site.setting(page, key), key).toBe(String(value));
    }
    await until(page, () => footfall.audio?.buses.steps.muted);
    expect(await page.evaluate(() => [footfall.walker.preset, footfall.session.maxRate])).toEqual([
      'arcade',
      120,
    ]);

    await site.start(page);
    await until(page, () => footfall.walker.grounded);
    await page.evaluate(() => {
      window.kinds = [];
      footfall.walker.on('footstep', ({ kind }) => kinds.push(kind));
    });
    await page.keyboard.down(keys.jump[0]);
    await until(page, () => kinds.includes('jump'));
  });

  test('a stored dropped level opens with its edits, its dropped sound and its bank edits', async () => {
    const page = await site.open('?level=dropped:yard/yard.json', { work: read('work.json') });
    await expectEditedYard(page);
  });

  test("stored edits of the garden and of the site's bank hold", async () => {
    const page = await site.open('?level=garden', { work: read('work.json'), levels: data('levels') });
    expect(await surfaceAt(page, 0, 0.1, 10.3)).toBe('ice');
    expect((await site.levelList(page)).join()).toMatch(/yard/i);
    expect(await site.semitones(page, 'wood', 'walk')).toBeCloseTo(5, 0);
    await site.start(page);
    await hear(page, 'snow', RECORDING);
    await hear(page, 'wood', /wood/);
    expect(await site.errors(page)).toEqual([]);
  });

  test('the export opens from a link', async () => {
    await expectEditedYard(await site.open(link('export.zip')));
  });

  test('the export opens from a drop', async () => {
    const page = await site.open(link('yard.glb'));
    await expectFeetAt(page, [1, 0, 2]);
    await site.drop(page, data('export.zip'));
    await until(page, () => footfall.world?.surfaceAt({ x: 8, y: 0, z: 0 })?.surface === 'snow');
    await site.start(page);
    await hear(page, 'snow', RECORDING);
  });

  test('window.footfall has every member', async () => {
    const page = await site.open(link('yard/yard.json'));
    expect(await page.evaluate(() => [footfall.ready instanceof Promise, footfall.paused])).toEqual([
      true,
      true,
    ]);
    await site.start(page);
    await until(page, () => footfall.audio);
    await page.evaluate(() => {
      footfall.audio.on('step', ({ step }) => Object.assign(window, { heard: step.surface }));
      footfall.walker.move({ x: 0, z: -0.7 });
    });
    await until(page, () => window.heard === 'gravel');
    const members = await page.evaluate(() => ({
      paused: footfall.paused,
      ticks: footfall.tickRate > 0 && footfall.tickRate === footfall.session.rate,
      runs: footfall.world.time > 0,
      draws: footfall.renderer.domElement.isConnected && footfall.renderer.info.render.frame > 0,
      presenting: footfall.session.presenting,
    }));
    expect(members).toEqual({ paused: false, ticks: true, runs: true, draws: true, presenting: false });
  });

  test('emulate, mode, required, optional and spaces set what a session asks for', async () => {
    const asks = 'mode=immersive-ar&required=hand-tracking&optional=anchors,hit-test&spaces=local,viewer';
    const page = await site.open(`${link('yard/yard.json')}&emulate&${asks}`);
    await until(page, () => footfall.session.state === 'ready');
    const entered = await page.evaluate(async () => {
      const { xr } = navigator;
      const request = xr.requestSession.bind(xr);
      let asked = {};
      xr.requestSession = (mode, init) => {
        asked = init;
        return request(mode, init);
      };
      const { session } = footfall;
      const started = await session.enter();
      return { ...asked, started, mode: session.mode, space: session.referenceSpaceType };
    });
    expect(entered).toMatchObject({
      started: true,
      mode: 'immersive-ar',
      space: 'local',
      requiredFeatures: expect.arrayContaining(['hand-tracking']),
      optionalFeatures: expect.arrayContaining(['anchors', 'hit-test']),
    });
  });
}
