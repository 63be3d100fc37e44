import { expect, test } from 'vitest';
import { hear, hearSettled, leftOverRightDb, secondsLoud, useAudioPages } from '../support/audio-page.js';
import { listenFor, onsets, peak, rms } from '../support/recording.js';

const openAudio = useAudioPages();

test('a step is on its own side from its first play, even on a voice last used for the other', async () => {
  const page = await openAudio();
  for (const x of [-1, 1, -1, 1]) {
    const take = await hear(page, 0.15, (x) => step('stone', x, 0, 0), x);
    expect(leftOverRightDb(take) * -x).toBeGreaterThan(5);
  }
  // Every voice has now played on the right.
  await hear(page, 0.2, () => Array.from({ length: 64 }, () => step('stone', 1, 0, 0)));
  expect(leftOverRightDb(await hear(page, 0.15, () => step('stone', -1, 0, 0)))).toBeGreaterThan(5);
});

test('a wet foot is heard after its step, and fades with its amount', async () => {
  const page = await openAudio();
  const tails = [];
  for (const amount of [0, 0.3, 0.6]) {
    const position = { x: 0, y: 0, z: -1 };
    const step = { kind: 'walk', surface: 'stone', position, wet: { surface: 'water', amount } };
    const { mono, rate } = await hear(page, 1.2, (step) => audio.playStep(step), step);
    const start = mono.findIndex((sample) => Math.abs(sample) > 0.01);
    tails.push(rms(mono.slice(start + 0.2 * rate, start + 0.8 * rate)));
  }
  expect(tails[0]).toBeLessThan(tails[1] / 100);
  expect(tails[2] / tails[1]).toBeCloseTo(2, 1);
});

test('your own foot is a little to its side, not in one ear', async () => {
  const page = await openAudio();
  const balance = leftOverRightDb(await hear(page, 0.15, () => step('stone', -0.12, -1.6, 0)));
  expect(balance).toBeGreaterThan(0.2);
  expect(balance).toBeLessThan(4);
});

test('the head is followed at once, by new sounds and ringing ones', async () => {
  const page = await openAudio();
  const moved = await hear(page, 0.15, () => {
    audio.setListener({ x: 100, y: 0, z: 0 }, { x: 0, y: 1, z: 0, w: 0 });
    step('stone', 99, 0, 0);
  });
  expect(leftOverRightDb(moved)).toBeLessThan(-5);
  expect(peak(moved.right)).toBeGreaterThan(0.05);
  await hear(page, 0.1, () => step('glass', 99, 0, 0));
  await hear(page, 0.1, () => audio.setListener({ x: 100, y: 0, z: 0 }, { x: 0, y: 0, z: 0, w: 1 }));
  expect(leftOverRightDb(await hear(page, 0.1, () => {}))).toBeGreaterThan(5);
});

test('a step rings to its end through steps on other surfaces', async () => {
  const page = await openAudio();
  const take = await hear(page, 1.2, () =>
    ['metal', 'stone', 'wood', 'stone'].map((surface) => step(surface)),
  );
  expect(secondsLoud(take)).toBeCloseTo(1, 1);
});

test('leading silence is skipped, and a bad clip is named once while its siblings play', async () => {
  const page = await openAudio();
  const take = await hear(page, 0.4, () => [step('stone'), step('wood'), step('wood')]);
  expect(secondsLoud(take)).toBeLessThan(0.15);
  expect(await page.evaluate(() => played.map(({ clip }) => clip))).toEqual([
    'tap.wav',
    'padded.wav',
    'padded.wav',
  ]);
  expect(await page.evaluate(() => warnings.sort())).toEqual([
    expect.stringMatching(/broken\.wav: this browser cannot decode/),
    expect.stringMatching(/gone\.wav: not found/),
  ]);
});

test('a step is played by Howler, and Howler.stop() ends it', async () => {
  const page = await openAudio();
  const playing = () => Howler._howls.filter((howl) => howl.playing()).length;
  expect(peak((await hear(page, 0.1, () => step('glass'))).mono)).toBeGreaterThan(0.05);
  expect(await page.evaluate(playing)).toBe(1);
  expect(peak((await hearSettled(page, () => void Howler.stop())).mono)).toBeLessThan(1e-4);
  expect(peak((await hear(page, 0.1, () => step('glass'))).mono)).toBeGreaterThan(0.05);
});

test('a step is handed to Web Audio within the call', async () => {
  const page = await openAudio();
  const starts = await page.evaluate(() => {
    const { start } = AudioBufferSourceNode.prototype;
    const times = [];
    AudioBufferSourceNode.prototype.start = function (...args) {
      times.push(args[0]);
      start.apply(this, args);
    };
    step('stone');
    AudioBufferSourceNode.prototype.start = start;
    return times;
  });
  expect(starts).toEqual([0]);
});

test('the bundled MP3s speak without their encoder padding', async () => {
  const page = await openAudio({ bank: '/sounds/bank.json' });
  const delays = [];
  for (let i = 0; i < 4; i++) {
    const take = await hear(page, 0.6, () => step('stone'));
    const { time } = await page.evaluate(() => played.at(-1));
    const [first] = onsets(take.mono, take.rate, { threshold: peak(take.mono) / 20 });
    delays.push(take.start + first / take.rate - time);
  }
  // The padding alone is 25 ms. The best of four leaves out a page that was kept waiting.
  expect(Math.min(...delays)).toBeLessThan(0.02);
  expect(await page.evaluate(() => warnings)).toEqual([]);
});

test('pausing silences everything, and resuming brings none of it back', async () => {
  const page = await openAudio();
  expect(peak((await hear(page, 0.1, () => step('glass'))).mono)).toBeGreaterThan(0.05);
  await hear(page, 0.1, () => {
    audio.paused = true;
  });
  const take = await hear(page, 0.2, () => {
    step('glass');
    audio.paused = false;
  });
  expect(peak(take.mono)).toBeLessThan(1e-4);
  expect(secondsLoud(await hear(page, 1.2, () => step('metal')))).toBeCloseTo(1, 1);
});

test('locked audio drops steps, and a gesture brings no backlog', async () => {
  // A script that the test runs counts as a gesture, so the lock is the page's own.
  const init = () => {
    const { resume } = AudioContext.prototype;
    AudioContext.prototype.resume = function () {
      return window.isLocked ? new Promise(() => {}) : resume.call(this);
    };
  };
  const page = await openAudio({ init });
  await page.evaluate(async () => {
    step('glass');
    window.isLocked = true;
    await recorder.context.suspend();
    for (let i = 0; i < 10; i++) step('glass');
    window.isLocked = false;
  });
  await page.click('button');
  await listenFor(page, 0.1);
  expect(peak((await hear(page, 0.2, () => {})).mono)).toBeLessThan(1e-4);
  expect(await page.evaluate(() => played.length)).toBe(1);
  expect(peak((await hear(page, 0.15, () => step('stone'))).mono)).toBeGreaterThan(0.05);
});

test('a suspension from outside heals at the next step, in a Howler that only we use', async () => {
  const page = await openAudio();
  await page.evaluate(() => recorder.context.suspend().then(() => step('stone')));
  expect(peak((await hear(page, 0.15, () => step('stone'))).mono)).toBeGreaterThan(0.05);
  expect(await page.evaluate(() => Howler.ctx === recorder.context)).toBe(true);
});

test('10,000 steps leave as many voices and connected nodes as 100, and dispose frees the clips', async () => {
  const init = () => {
    const { connect, disconnect } = AudioNode.prototype;
    window.connected = new Set();
    AudioNode.prototype.connect = function (...args) {
      // A source frees itself when it ends.
      if (!(this instanceof AudioBufferSourceNode)) connected.add(this);
      return connect.apply(this, args);
    };
    AudioNode.prototype.disconnect = function (...args) {
      connected.delete(this);
      return disconnect.apply(this, args);
    };
  };
  const page = await openAudio({ init });
  await page.evaluate(() => {
    const rooms = [{ reverb: 'room', amount: 0.5, uniformity: 0.5, weight: 1 }];
    audio.acoustics = { reverbs: ['room'], roomsAt: () => ({ count: 1, rooms }), occlusion: () => 0 };
  });
  async function countAfter(steps) {
    const playing = await page.evaluate(async (steps) => {
      for (let i = 1; i <= steps; i++) {
        if (i % 100 === 1) await new Promise((resolve) => setTimeout(resolve));
        step(i % 2 ? 'metal' : 'stone', Math.sin(i / 300), 0, Math.cos(i / 300));
      }
      return Howler._howls.flatMap((howl) => howl._sounds).filter((sound) => !sound._paused).length;
    }, steps);
    // The cap of 32, and the voices that are fading out.
    expect(playing).toBeLessThanOrEqual(40);
    await page.waitForFunction(() => Howler._howls.every((howl) => !howl.playing()));
    return page.evaluate(() => {
      // Howler trims a clip's idle sounds to its pool when the clip next plays.
      for (const surface of ['metal', 'stone']) step(surface);
      const pooled = new Set(Howler._howls.flatMap((howl) => howl._sounds.map((sound) => sound._node)));
      return { nodes: connected.difference(pooled).size, voices: pooled.size };
    });
  }
  const early = await countAfter(100);
  expect(await countAfter(9900)).toEqual(early);
  expect(await page.evaluate(() => played.length)).toBe(10_004);
  await hear(page, 0.1, () => audio.dispose());
  expect(peak((await hear(page, 0.1, () => step('metal'))).mono)).toBeLessThan(1e-4);
  expect(await page.evaluate(() => Howler._howls.length)).toBe(0);
});
