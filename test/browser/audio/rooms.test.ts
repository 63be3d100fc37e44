import { expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { box } from '../../sandbox/level/helpers.js';
import { brightnessHz, listenFor, peak, record, rms } from '../support/recording.js';
import { enterVr, frames, openLevel, start, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const RATE = 44100;
const TONE_HZ = 1000;

/** Serves a second of 16-bit mono sound beside the levels, and returns its name. */
function serveSound(name, sampleAt) {
  const samples = Int16Array.from({ length: RATE }, (_, i) => sampleAt(i / RATE) * 8000);
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const parts = ['RIFF', words(36 + 2 * RATE), 'WAVEfmt ', words(16, 0x10001, RATE, 2 * RATE, 0x100002)];
  const file = [...parts, 'data', words(2 * RATE), samples.buffer];
  browser.serve(name, Buffer.concat(file.map((part) => Buffer.from(part))));
  return name;
}

function serveNoise() {
  const random = createRandom('noise');
  return serveSound('noise.wav', () => random() * 2 - 1);
}

function open(name, { primitives = [], ...more }, options = {}) {
  const ground = box([0, -1, 0], [200, 1, 200], { surface: 'stone' });
  const file = { version: 1, spawn: { position: [0, 0, 0] }, primitives: [ground, ...primitives], ...more };
  return openLevel(browser, browser.serve(name, JSON.stringify(file)), options);
}

async function goTo(page, x) {
  await page.evaluate((x) => window.footfall.walker.teleport({ x, y: 0, z: 0 }), x);
  await frames(page, 20);
}

/** What is heard once the last change has faded in. */
async function hear(page) {
  await listenFor(page, 0.5);
  return record(page, () => listenFor(page, 0.5));
}

const decibels = (a, b) => 20 * Math.log10(rms(a) / rms(b));

test('a step starts in the frame of its footfall, and rings longer in a hall', async () => {
  const page = await open('hall.json', { areas: [box([30, 0, 0], [20, 5, 20], { reverb: 'hall' })] });
  await start(page);
  await page.evaluate(() => {
    const { walker, renderer } = window.footfall;
    Object.assign(window, { footfalls: [], starts: [] });
    walker.on('footstep', () => window.footfalls.push(renderer.info.render.frame));
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (when = 0, ...rest) {
      if (when <= this.context.currentTime) window.starts.push(renderer.info.render.frame);
      start.call(this, when, ...rest);
    };
    walker.move({ x: 0, z: -1.4 });
  });
  await until(page, () => window.footfalls.length >= 4);
  const { footfalls, starts } = await page.evaluate(() => {
    window.footfall.walker.move({ x: 0, z: 0 });
    return { footfalls: window.footfalls, starts: window.starts };
  });
  expect(starts).toEqual(expect.arrayContaining(footfalls));

  /** Seconds from the peak of a jump's landing until it is 50 dB down for good. */
  async function ringAt(x) {
    await goTo(page, x);
    await listenFor(page, 0.5);
    const { mono, rate, start } = await record(page, async () => {
      await page.evaluate(() => {
        window.steps = [];
        window.footfall.walker.jump();
      });
      await until(page, () => window.steps.at(-1)?.kind === 'land');
      await listenFor(page, 2);
    });
    const landed = await page.evaluate(() => window.steps.at(-1).audioTime);
    const landing = mono.subarray(Math.round((landed - start - 0.02) * rate));
    const top = peak(landing);
    const lastAbove = (level) => landing.findLastIndex((sample) => Math.abs(sample) >= level);
    return (lastAbove(top / 316) - lastAbove(top)) / rate;
  }
  const [outside, inside] = [await ringAt(0), await ringAt(30)];
  expect(outside).toBeGreaterThan(0);
  expect(inside).toBeGreaterThan(outside + 0.4);
});

test('an emitter behind a wall is duller, and the settings turn it down', async () => {
  const page = await open('wall.json', {
    primitives: [box([0, 0, 0], [0.2, 6, 30])],
    spawn: { position: [4, 0, 0] },
    emitters: [{ sound: serveNoise(), position: [1, 1.6, 0] }],
  });
  await start(page);
  const inView = await hear(page);
  await goTo(page, -2);
  const hidden = await hear(page);
  const [bright, dull] = [inView, hidden].map(({ mono, rate }) => brightnessHz(mono, rate));
  expect(rms(hidden.mono)).toBeGreaterThan(1e-4);
  expect(dull).toBeLessThan(bright / 2);

  await goTo(page, 4);
  async function hearWith(change) {
    await page.keyboard.press('Escape');
    if (!(await page.getByLabel('Mute all').isVisible())) await page.locator('#settings summary').click();
    await change();
    await start(page);
    return (await hear(page)).mono;
  }
  const half = await hearWith(() => page.getByLabel('Ambience volume').fill('0.5'));
  expect(Math.abs(decibels(half, inView.mono) + 12)).toBeLessThan(1.5);
  expect(peak(await hearWith(() => page.getByLabel('Mute all').check()))).toBeLessThan(1e-4);
  expect(await page.evaluate(() => window.footfall.audio.buses.master.muted)).toBe(true);
});

test('in the headset a source swaps sides when the head turns', async () => {
  const emitters = [{ sound: serveNoise(), position: [-3, 1.6, 0] }];
  const page = await open('left.json', { emitters }, { headset: true });
  await enterVr(page);
  const ahead = await hear(page);
  await page.evaluate(() => void window.headset.quaternion.set(0, 1, 0, 0));
  await frames(page, 6);
  const turned = await hear(page);
  expect(decibels(ahead.left, ahead.right)).toBeGreaterThan(6);
  expect(decibels(turned.left, turned.right)).toBeLessThan(-6);
});

test('an emitter that approaches along its path is higher', async () => {
  const speed = 10;
  const sound = serveSound('tone.wav', (seconds) => Math.sin(2 * Math.PI * TONE_HZ * seconds));
  const path = {
    points: [
      [0, 1.6, -40],
      [0, 1.6, -2],
    ],
    speed,
    mode: 'pingpong',
  };
  const page = await open('path.json', { emitters: [{ sound, path }] });
  await start(page);
  // However slowly the page runs, a whole lap holds an approach and a retreat.
  const end = (await page.evaluate(() => window.footfall.world.time)) + 7.6;
  const { mono, rate } = await record(page, () =>
    until(page, (end) => window.footfall.world.time > end, end),
  );
  const slice = rate / 4;
  const pitches = Array.from({ length: Math.floor(mono.length / slice) }, (_, i) =>
    brightnessHz(mono.subarray(i * slice, (i + 1) * slice), rate),
  ).sort((a, b) => a - b);
  const [low, high] = [0.25, 0.75].map((share) => pitches[Math.floor(pitches.length * share)]);
  expect(Math.abs(high - (TONE_HZ * 343) / (343 - speed))).toBeLessThan(8);
  expect(Math.abs(low - (TONE_HZ * 343) / (343 + speed))).toBeLessThan(8);
});
