// Audio as a guest: beside the app's Howler, in the app's context, and after it has left.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { hear, serveBank } from '../../browser/support/audio-page.js';
import { listenFor, peak } from '../../browser/support/recording.js';
import { until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const APP = 'test/browser/support/app-audio-in-page.ts';
const browser = useBrowser();
let bank: string;
beforeAll(async () => {
  bank = await serveBank(browser);
});

/** A page with `start(options)`, which makes its `audio`, and `meter(node)`, which gives a reader of its peak. */
async function openApp(entry = APP, init = undefined) {
  const page = await browser.openBare(entry, { init });
  await page.evaluate((bank) => {
    Object.assign(window, { played: [], warnings: [], tone: new URL('tone.wav', bank).href });
    window.start = async (options = {}) => {
      const { audio, whySilent } = await lib.openAudio(() => lib.openBank(bank), { lazy: true, ...options });
      Object.assign(window, { audio, whySilent });
      audio.on('step', ({ clip }) => played.push(clip));
      audio.on('warning', (message) => message.includes('gone.wav') || warnings.push(message));
      await Promise.all([audio.preload(['metal', 'glass']), audio.load('hiss')]);
    };
    window.meter = (node) => {
      const analyser = node.connect(new AnalyserNode(node.context));
      const samples = new Float32Array(analyser.fftSize);
      return () => {
        analyser.getFloatTimeDomainData(samples);
        return Math.max(...samples.map(Math.abs));
      };
    };
    window.ownMix = () => {
      const mix = new GainNode(new AudioContext());
      mix.connect(mix.context.destination);
      return mix;
    };
  }, bank);
  await page.click('button');
  return page;
}

const scriptOf = (howler) => ({ path: `node_modules/${howler}/dist/howler.js` });
const keepGlobals = () => {
  window.globals = () => [window.HowlerGlobal, window.Howler, window.Howl, window.Sound];
  window.kept = globals();
};

/** Steps until one is heard at `ours`, a meter. */
const untilStepSounds = (page) => until(page, () => audio.playStep('metal') || ours() > 0.01);

/** The app's Howl plays, moves, pans and obeys its Howler, whose globals and flags are as it left them. */
async function expectHowlerWorks(page) {
  await page.evaluate(async () => {
    audio.paused = true;
    window.music = new Howl({ src: [tone], loop: true });
    await new Promise((resolve) => music.once('load', resolve));
    window.theirs = meter(Howler.masterGain);
    music.pos(1, 0, -1, music.play());
    new Howl({ src: [tone] }).stereo(-1);
    Howler.pos(0, 0, 0);
  });
  await until(page, () => theirs() > 0.05);
  await page.evaluate(() => void Howler.mute(true));
  await until(page, () => theirs() === 0);
  await page.evaluate(() => {
    music.stop();
    Howler.mute(false);
    audio.paused = false;
  });
  const state = () => [globals().every((value, at) => value === kept[at]), Howler.autoSuspend, warnings];
  expect(await page.evaluate(state)).toEqual([true, true, []]);
}

describe.each(['howler-oldest', 'howler-previous'])('beside the script tag of %s', (howler) => {
  test.each([
    ['before', true],
    ['before', false],
    ['after', true],
  ])('loaded %s us (a destination: %s), both work', async (when, hasDestination) => {
    const page = await openApp();
    const loadTheirs = () => page.addScriptTag(scriptOf(howler)).then(() => page.evaluate(keepGlobals));
    if (when === 'before') await loadTheirs();
    await page.evaluate(async (hasDestination) => {
      window.mix = hasDestination ? ownMix() : undefined;
      await start({ destination: mix });
      audio.play('hiss').stop();
    }, hasDestination);
    if (when === 'after') await loadTheirs();
    await expectHowlerWorks(page);
    await page.evaluate(() => void Object.assign(window, { ours: meter(mix ?? Howler.masterGain) }));
    await untilStepSounds(page);
  });
});

test('a Howler in the bundle is used, and ours is never fetched', async () => {
  const page = await openApp('test/slow/audio/bundled-howler-in-page.ts');
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.evaluate(keepGlobals);
  await page.evaluate(() => start());
  expect(await page.evaluate(() => Howler.autoUnlock)).toBe(true);
  await expectHowlerWorks(page);
  await page.evaluate(() => void Object.assign(window, { ours: meter(Howler.masterGain) }));
  await untilStepSounds(page);
  expect(fetched.filter((url) => url.includes('howler'))).toEqual([]);
});

test('a Howler that arrives while ours is on its way keeps its globals', async () => {
  const page = await openApp();
  await page.route('**/howler*.js', async (route) => {
    await page.addScriptTag(scriptOf('howler-previous'));
    await page.evaluate(keepGlobals);
    await route.continue();
  });
  await page.evaluate(() => start());
  await expectHowlerWorks(page);
  await page.evaluate(() => void Object.assign(window, { ours: meter(Howler.masterGain) }));
  await untilStepSounds(page);
});

test('a Howler that is kept from Web Audio is left alone, and steps sound through ours', async () => {
  const page = await openApp();
  await page.addScriptTag(scriptOf('howler-previous'));
  await page.evaluate(keepGlobals);
  await page.evaluate(() => start(void Object.assign(Howler, { usingWebAudio: false })));
  expect(peak((await hear(page, 0.2, () => audio.playStep('metal'))).mono)).toBeGreaterThan(0.05);
  expect(await page.evaluate(() => [Howler === kept[1], Howler.ctx])).toEqual([true, null]);
});

test("the app's first Howl replaces a 48 kHz context, and steps follow with no warning", async () => {
  const page = await openApp(APP, () => {
    window.AudioContext = class extends AudioContext {
      constructor() {
        super({ sampleRate: 48_000 });
      }
    };
  });
  await page.addScriptTag(scriptOf('howler-previous'));
  const contexts = await page.evaluate(async () => {
    Howler.volume(1);
    const first = Howler.ctx;
    await start();
    const isKept = Howler.ctx === first;
    new Howl({ src: [tone] });
    window.ours = meter(Howler.masterGain);
    return [isKept, Howler.ctx === first];
  });
  expect(contexts).toEqual([true, false]);
  await untilStepSounds(page);
  expect(await page.evaluate(() => warnings)).toEqual([]);
});

test.each(['howler-oldest', 'howler'])(
  '%s still falls asleep, and the step that wakes it is heard',
  async (howler) => {
    // Howler's 30 s of quiet pass when the test says so.
    const page = await openApp(APP, () => {
      const { setTimeout: set } = window;
      window.setTimeout = (call, ms, ...rest) => {
        if (ms === 30_000) window.fallAsleep = call;
        return set(call, ms, ...rest);
      };
    });
    await page.addScriptTag(scriptOf(howler));
    await page.evaluate(() => start());
    await hear(page, 0.1, () => {
      window.fallAsleep = undefined;
      window.ours = meter(Howler.masterGain);
      audio.playStep('metal');
    });
    await until(page, () => window.fallAsleep && ours() < 1e-6);
    await page.evaluate(() => fallAsleep());
    await until(page, () => Howler.state === 'suspended');
    await page.click('button');
    expect(await page.evaluate(() => [Howler.ctx.state, whySilent()])).toEqual(['suspended', undefined]);
    await page.evaluate(() => audio.playStep('glass'));
    expect(await page.evaluate(() => played.length)).toBe(2);
    await until(page, () => Howler.ctx.state === 'running');
    await untilStepSounds(page);
  },
);

describe.each([
  ['a destination', () => void Object.assign(window, { options: { destination: ownMix() } })],
  ["the app's Howler", () => void Howler.volume(1)],
])('a context that the app suspended, as %s,', (_, prepare) => {
  test.each(['before', 'after'])('%s we came, stays so, and its steps are dropped', async (when) => {
    const page = await openApp();
    await page.addScriptTag(scriptOf('howler'));
    await page.evaluate(prepare);
    await listenFor(page, 0.1);
    await page.evaluate(async (when) => {
      const { context } = recorder;
      if (when === 'before') await context.suspend();
      await start(window.options);
      await context.suspend();
      window.resumes = 0;
      context.resume = () => Promise.resolve(resumes++);
      window.hiss = audio.play('hiss');
      audio.paused = true;
      audio.paused = false;
      audio.unlock();
      dispatchEvent(new Event('focus'));
      // Long enough for the mixer's own timer to come round, with a loop waiting.
      for (let i = 0; i < 5; i++)
        await new Promise((resolve) => setTimeout(resolve, 60, audio.playStep('glass')));
    }, when);
    await page.click('button');
    expect(await page.evaluate(() => [resumes, recorder.context.state, played, whySilent()])).toEqual([
      0,
      'suspended',
      [],
      expect.stringMatching(/app has suspended.*resume/),
    ]);
    await page.evaluate(() => {
      hiss.stop();
      delete recorder.context.resume;
      return recorder.context.resume();
    });
    expect(peak((await hear(page, 0.2)).mono)).toBeLessThan(1e-4);
    expect(peak((await hear(page, 0.2, () => audio.playStep('metal'))).mono)).toBeGreaterThan(0.05);
  });
});

test('a context that the app suspended before it ever ran stays so', async () => {
  const page = await openApp();
  await page.evaluate(async () => {
    window.mix = new GainNode(new AudioContext());
    await mix.context.suspend();
    await start({ destination: mix });
    audio.play('hiss');
  });
  await page.click('button');
  // A context that is made after the click has had longer to start.
  await page.evaluate(() => void ownMix());
  await listenFor(page, 0.3);
  expect(
    await page.evaluate(() => [audio.playStep('metal'), mix.context.state, played, whySilent()]),
  ).toEqual([undefined, 'suspended', [], expect.stringMatching(/suspended the.*resume/)]);
});

test("a first gesture unlocks the app's context, and each silence is explained", async () => {
  // A script that the test runs counts as a gesture, so the page makes its audio by itself.
  const init = `addEventListener('load', async () => {
    window.listener = new lib.AudioListener();
    Object.assign(window, await lib.openAudio(() => lib.openBank(${JSON.stringify(bank)}), { destination: listener }));
    audio.playStep('stone');
    console.log(whySilent());
  })`;
  const { origin, pathname } = new URL((await openApp()).url());
  const page = await browser.open('about:blank', {
    init: `if (location.pathname === '${pathname}') ${init}`,
  });
  const said = page.waitForEvent('console', (message) => message.type() === 'log');
  await page.goto(origin + pathname);
  expect((await said).text()).toMatch(/locked until a click/);
  await page.click('button');
  await until(page, () => whySilent() === undefined);
  const reasons = await page.evaluate(() =>
    [
      () => listener.gain.gain.setValueAtTime(0, 0) && Object.assign(listener.gain.gain, { value: 0 }),
      () => Object.assign(audio.buses.steps, { volume: 0 }),
      () => Object.assign(audio.buses.master, { muted: true }),
      () => Object.assign(audio, { paused: true }),
      () => audio.dispose(),
    ].map((change) => [change(), whySilent()][1]),
  );
  expect(reasons).toEqual(
    [/destination has no volume/, /buses\.steps\.volume/, /buses\.master\.muted/, /paused/, /disposed/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});

test("Howler's mute, volume and unload are explained", async () => {
  const page = await openApp();
  await page.evaluate(() => start());
  await until(page, () => whySilent() === undefined);
  const reasons = await page.evaluate(() =>
    [() => Howler.volume(0), () => Howler.mute(true), () => Howler.unload()].map(
      (change) => change() && whySilent(),
    ),
  );
  expect(reasons).toEqual(
    [/Howler\.volume/, /Howler\.mute\(false\)/, /Howler\.unload/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test.each([true, false])('dispose leaves nothing behind (a destination: %s)', async (hasDestination) => {
  const init = readFileSync('test/slow/audio/graph-in-page.js', 'utf8');
  const page = await openApp('test/slow/audio/rooms-in-page.ts', init);
  await page.evaluate(
    async ([bank, hasDestination]) => {
      const scene = new lib.Scene();
      scene.add(
        new lib.Mesh(new lib.BoxGeometry(8, 6, 8), new lib.MeshBasicMaterial({ side: lib.BackSide })),
      );
      const options = { bank, destination: hasDestination ? ownMix() : undefined };
      window.open = () => lib.createFootsteps(scene, options);
      // Howler's own context and master gain are made once, and stay.
      (await open()).dispose();
    },
    [bank, hasDestination],
  );
  await until(page, () => recorder.canPlace);
  await page.evaluate(async () => {
    mark();
    window.footsteps = await open();
    await Promise.all([footsteps.audio.preload(['metal']), ...['hiss', 'knock'].map(footsteps.audio.load)]);
  });
  await until(page, () => footsteps.update(1 / 60) || leftovers().includes('connected AudioWorkletNode'));
  const [during, after] = await page.evaluate(async () => {
    const { audio } = footsteps;
    const rooms = [{ reverb: 'hall', amount: 1, uniformity: 0, weight: 1 }];
    audio.playStep('metal');
    const withRooms = leftovers();
    audio.acoustics = { reverbs: ['hall'], roomsAt: () => ({ count: 1, rooms }), occlusion: () => 0 };
    await audio.preload([]);
    audio.playStep({ surface: 'metal', position: { x: 3, y: 0, z: 0 } });
    // This replaces the reverb, and leaves the old one fading.
    audio.paused = true;
    audio.paused = false;
    audio.play('hiss', { position: { x: 0, y: 0, z: -2 } });
    audio.play('knock', { pan: 1 });
    const during = [...withRooms, ...leftovers()];
    footsteps.dispose();
    return [during, leftovers()];
  });
  const kinds = ['PannerNode', 'StereoPannerNode', 'DelayNode', 'ConvolverNode', 'AudioWorkletNode'];
  expect(during).toEqual(
    expect.arrayContaining([...kinds.map((kind) => `connected ${kind}`), 'timer of 100 ms']),
  );
  expect(after).toEqual([]);
});
