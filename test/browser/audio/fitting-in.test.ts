// Audio in an app that has sound of its own: its listener, its mix, and its use of Howler.
import { beforeAll, expect, test } from 'vitest';
import { hear, hearSettled, leftOverRightDb, serveBank } from '../support/audio-page.js';
import { listenFor, peak, rms } from '../support/recording.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
let bank: string;
beforeAll(async () => {
  bank = await serveBank(browser);
});

/** A page with `start(options)`, which makes its `audio`. */
async function openApp(init = undefined) {
  const page = await browser.openBare('test/browser/support/app-audio-in-page.ts', { init });
  await page.evaluate((bank) => {
    Object.assign(window, { played: [], warnings: [], at: (x = 0, y = 0, z = -1) => ({ x, y, z }) });
    window.start = async (options) => {
      window.audio = await lib.createAudio({ bank, ...options });
      audio.on('step', ({ clip }) => played.push(clip));
      // The bank lacks one clip on purpose.
      audio.on('warning', (message) => message.includes('gone.wav') || warnings.push(message));
      await Promise.all([audio.preload(['metal']), audio.load('hiss')]);
    };
  }, bank);
  await page.click('button');
  return page;
}

const flags = (page) => page.evaluate(() => [Howler.autoUnlock, Howler.autoSuspend]);
// Sources are off ear height, where the least rounding would choose between two of the browser's HRTF tables.
const ring = () => audio.playStep({ surface: 'metal', position: at(-1, 0.1, 0) });

/** Firefox's listener has no AudioParams. */
function hideParams() {
  for (const name of ['position', 'forward', 'up']) {
    for (const axis of 'XYZ') delete AudioListener.prototype[name + axis];
  }
}
const BROWSERS = [
  ['', undefined],
  [' that has no AudioParams', hideParams],
];

test("a THREE.AudioListener's volume applies, in its context, and Howler is left as it was", async () => {
  const page = await openApp();
  await page.evaluate(() => {
    window.listener = new lib.AudioListener();
    return start({ destination: listener });
  });
  const levels = [];
  for (const volume of [1, 0.5, 0]) {
    await hear(page, 0.2, (volume) => void listener.setMasterVolume(volume), volume);
    levels.push(peak((await hear(page, 1.1, ring)).mono));
  }
  expect(levels[0]).toBeGreaterThan(0.05);
  expect(levels[1] / levels[0]).toBeCloseTo(0.5, 1);
  expect(levels[2]).toBeLessThan(1e-4);
  expect(await page.evaluate(() => [Howler.ctx, Howler.masterGain, Howler.state, warnings])).toEqual([
    null,
    null,
    'suspended',
    [],
  ]);
  expect(await flags(page)).toEqual([true, true]);
});

test("a gain mutes it, the app's own Howler does not, and a closed context is one warning", async () => {
  const page = await openApp();
  await page.evaluate(async () => {
    const context = new AudioContext();
    window.mix = new GainNode(context);
    mix.connect(context.destination);
    await start({ destination: mix });
    audio.play('hiss');
    Howler.stop();
    Howler.unload();
  });
  expect(rms((await hearSettled(page, () => {})).mono)).toBeGreaterThan(0.02);
  expect(peak((await hearSettled(page, () => void mix.gain.setValueAtTime(0, 0))).mono)).toBeLessThan(1e-4);
  await page.evaluate(async () => {
    await mix.context.close();
    for (let i = 0; i < 3; i++) audio.playStep('metal');
    audio.dispose();
  });
  expect(await page.evaluate(() => [warnings, played])).toEqual([
    [expect.stringMatching(/has been closed/)],
    [],
  ]);
  await expect(page.evaluate(() => start({ destination: {} }))).rejects.toThrow(/must be an AudioNode or/);
});

test("with a destination, the app's own Howl plays in Howler's context, and each obeys its own owner", async () => {
  const page = await openApp();
  await page.evaluate(async (bank) => {
    const listener = new lib.AudioListener();
    await start({ destination: listener });
    window.music = new Howl({ src: new URL('tone.wav', bank).href, loop: true });
    music.play();
    window.hiss = audio.play('hiss');
    // The recorder follows one context only.
    const meters = [Howler.masterGain, listener.getInput()].map((node) =>
      node.connect(new AnalyserNode(node.context)),
    );
    window.isShared = Howler.ctx === listener.context;
    window.sounding = () =>
      meters.map((meter) => {
        const samples = new Float32Array(meter.fftSize);
        meter.getFloatTimeDomainData(samples);
        return samples.some((sample) => Math.abs(sample) > 0.01);
      });
  }, bank);
  const sounding = () => expect.poll(() => page.evaluate(() => window.sounding()), { timeout: 20_000 });
  await sounding().toEqual([true, true]);
  await page.evaluate(() => void Howler.stop());
  await sounding().toEqual([false, true]);
  await page.evaluate(() => void [hiss.stop(), music.play()]);
  await sounding().toEqual([true, false]);
  expect(await page.evaluate(() => isShared)).toBe(false);
});

test.each(BROWSERS)('sounds keep their side and level as three moves a listener%s', async (_, init) => {
  const page = await openApp(init);
  await page.evaluate(() => {
    window.listener = new lib.AudioListener();
    return start({ destination: listener });
  });
  const still = await hearSettled(page, () => {
    window.hiss = audio.play('hiss', { position: at(-4, 0.4, 0) });
  });
  // The listener flies off, tumbling, while the head that the sound is placed about stays put.
  await page.evaluate(() => {
    const head = new lib.Object3D();
    window.turn = 0;
    setInterval(() => {
      listener.position.x += 5;
      listener.rotation.set(turn / 3, turn, turn / 5);
      listener.updateMatrixWorld();
      audio.setListener(head.position, head.quaternion);
    }, 16);
  });
  for (const turn of [0, 1.5, 3.1, 4.5]) {
    await page.evaluate((turn) => void Object.assign(window, { turn }), turn);
    await expect
      .poll(
        async () => {
          const moved = await hearSettled(page, () => {}, undefined, 0.3);
          const louderDb = 20 * Math.log10(rms(moved.left) / rms(still.left));
          return Math.max(Math.abs(louderDb), Math.abs(leftOverRightDb(moved) - leftOverRightDb(still)));
        },
        { timeout: 20_000 },
      )
      .toBeLessThan(1.5);
  }
  expect(leftOverRightDb(still)).toBeGreaterThan(5);
});

test.each(BROWSERS)('steps keep their side and level after Howler moves a listener%s', async (_, init) => {
  const page = await openApp(init);
  await page.evaluate(() => start());
  const before = await hear(page, 1.1, ring);
  const gliding = await hear(page, 1.1, () => {
    Howler.pos(-500, 20, 300);
    audio.playStep({ surface: 'metal', position: at(-1, 0.1, 0) });
  });
  await hear(page, 0.8, () => void Howler.orientation(0, 0, 1, 0, 1, 0));
  const turned = await hear(page, 1.1, ring);
  expect(leftOverRightDb(before)).toBeGreaterThan(5);
  for (const take of [gliding, turned]) {
    expect(leftOverRightDb(take)).toBeCloseTo(leftOverRightDb(before), 0);
    expect(peak(take.left) / peak(before.left)).toBeCloseTo(1, 1);
  }
  // A playing sound follows with no call from the app.
  await hear(page, 0.1, () => void audio.play('hiss', { position: at(-1, 0.1, 0) }));
  await page.evaluate(() => void Howler.orientation(0, 0, -1, 0, 1, 0));
  await expect
    .poll(async () => leftOverRightDb(await hearSettled(page, () => {}, undefined, 0.6)), { timeout: 20_000 })
    .toBeGreaterThan(5);
});

test('steps, a loop and the faders carry on after Howler.unload(), with one warning and no new download', async () => {
  const page = await openApp();
  await page.evaluate(() => start());
  const before = await hearSettled(page, () => {
    window.ambience = audio.buses.ambience;
    ambience.volume = 0.5;
    window.hiss = audio.play('hiss');
  });
  const requests = [];
  page.on('request', (request) => request.url().includes('ring.wav') && requests.push(request.url()));
  for (let i = 0; i < 2; i++) {
    await page.evaluate(() => void Howler.unload());
    await listenFor(page, 0.3);
    await expect
      .poll(async () => rms((await hearSettled(page, () => {})).mono) / rms(before.mono), { timeout: 20_000 })
      .toBeCloseTo(1, 1);
  }
  const muted = await hearSettled(page, () => {
    ambience.muted = true;
  });
  expect(peak(muted.mono)).toBeLessThan(1e-4);
  expect(leftOverRightDb(await hear(page, 0.2, ring))).toBeGreaterThan(5);
  expect(await page.evaluate(() => warnings)).toEqual([expect.stringMatching(/Howler\.unload/)]);
  expect(requests).toEqual([]);
  expect(await page.evaluate(() => [audio.dispose(), Howler._howls.length][1])).toBe(0);
});

test('a clip that is decoding during Howler.unload() still plays', async () => {
  const page = await openApp();
  await page.evaluate(async () => {
    await start();
    const { decodeAudioData } = BaseAudioContext.prototype;
    BaseAudioContext.prototype.decodeAudioData = function (bytes) {
      BaseAudioContext.prototype.decodeAudioData = decodeAudioData;
      queueMicrotask(() => Howler.unload());
      return decodeAudioData.call(this, bytes);
    };
    await audio.preload(['glass']);
  });
  await listenFor(page, 0.2);
  expect(peak((await hear(page, 0.2, () => audio.playStep('glass'))).mono)).toBeGreaterThan(0.05);
  expect(await page.evaluate(() => played)).toEqual(['drone.wav']);
});

test("Howler's flags are the app's throughout", async () => {
  const page = await openApp();
  await page.evaluate(() => start());
  expect(await flags(page)).toEqual([true, true]);
  await page.evaluate(() => {
    Howler.autoSuspend = false;
    audio.dispose();
    return start({ bank: 'missing.json' }).catch(() => {});
  });
  expect(await flags(page)).toEqual([true, false]);
});

test('on a slow server the first step heard is gravel, and nobody listening means the console', async () => {
  const page = await openApp();
  const printed = [];
  page.on('console', (message) => message.type() === 'warning' && printed.push(message.text()));
  let arrive: () => void;
  const arrival = new Promise<void>((resolve) => {
    arrive = resolve;
  });
  await page.route('**/sounds/gravel/*', (route) => arrival.then(() => route.continue()));
  await page.evaluate(async () => {
    window.audio = await lib.createAudio({ bank: '/sounds/bank.json' });
    audio.on('step', ({ clip }) => played.push(clip));
  });
  const waiting = await hear(page, 0.8, () => void setInterval(() => audio.playStep('Pebbles'), 200));
  expect(peak(waiting.mono)).toBeLessThan(1e-4);
  arrive();
  await page.waitForFunction(() => played.length > 0);
  expect(peak((await hear(page, 0.6)).mono)).toBeGreaterThan(0.01);
  expect(await page.evaluate(() => played.filter((clip) => !clip.startsWith('gravel/')))).toEqual([]);
  await page.evaluate(() => ['gravle', 'Gravle'].map((name) => audio.playStep(name)));
  await expect
    .poll(() => printed.filter((text) => text.includes('surface')), { timeout: 20_000 })
    .toEqual(['Footfall: Unknown surface "gravle", so the default sounds. Did you mean "gravel"?']);
});

test('a clip keeps one decoding of its file', async () => {
  const page = await openApp(() => {
    const { decodeAudioData } = BaseAudioContext.prototype;
    window.decoded = [];
    BaseAudioContext.prototype.decodeAudioData = function (...given) {
      const decoding = decodeAudioData.apply(this, given);
      decoding.then((buffer) => decoded.push(new WeakRef(buffer))).catch(() => {});
      return decoding;
    };
  });
  await page.evaluate(async () => {
    await start();
    await audio.preload();
  });
  const devtools = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 2; pass++) await devtools.send('HeapProfiler.collectGarbage');
  const [kept, clips] = await page.evaluate(() => [
    decoded.filter((buffer) => buffer.deref()).length,
    Howler._howls.length,
  ]);
  expect(clips).toBeGreaterThan(1);
  expect(kept).toBe(clips);
});

test('lazy audio fetches only what is asked for', async () => {
  const page = await openApp();
  const asked = await page.evaluate(async () => {
    const [bank, asked] = [await (await fetch('/sounds/bank.json')).json(), []];
    async function readClip(path) {
      asked.push(path);
      return new Uint8Array(await (await fetch(`/sounds/${path}`)).arrayBuffer());
    }
    const opened = await lib.openAudio(async () => ({ bank, readClip }), { lazy: true });
    await opened.preloadFirst(['lawn'], 2);
    return asked;
  });
  expect(asked).toEqual([expect.stringMatching(/^grass.walk/), expect.stringMatching(/^grass.walk/)]);
});
