import { describe, expect, test } from 'vitest';
import { SAMPLE_RATE } from '../../../src/library/audio/signal/signal.js';
import { createRandom } from '../../../src/library/core/random.js';
import { encodeMp3 } from '../../../src/tooling/synth/encode-mp3.js';
import { leftOverRightDb, serveBank } from '../../browser/support/audio-page.js';
import { encodedModel } from '../../browser/support/encoded-models.js';
import { listenFor, onsets, peak, record, rms } from '../../browser/support/recording.js';
import { feet, frames, steps, stripLevel, until } from '../../browser/support/site.js';
import { box } from '../../sandbox/level/helpers.js';
import { firefox } from './firefox.js';
import { usePage } from './use-page.js';
import { webkit } from './webkit.js';

const HUM_HZ = 220;
const HALL_X = 30;
/** Quiet, with a hall to one side. */
const YARD = JSON.stringify({
  version: 1,
  spawn: { position: [0, 0, 0] },
  primitives: [box([0, -1, 0], [200, 1, 200], { surface: 'stone' })],
  areas: [box([HALL_X, 0, 0], [20, 5, 20], { reverb: 'hall' })],
});

const mp3 = (seconds, sampleAt) =>
  encodeMp3(Float32Array.from({ length: seconds * SAMPLE_RATE }, (_, i) => sampleAt(i / SAMPLE_RATE)));

/** In the page: whether a dropped level and its files have reached IndexedDB. */
async function isStored(name) {
  const resultOf = (request) =>
    new Promise((done) => request.addEventListener('success', () => done(request.result)));
  const database = await resultOf(indexedDB.open('footfall'));
  const keys = await resultOf(database.transaction('project').objectStore('project').getAllKeys());
  database.close();
  return keys.includes(`work level dropped:${name}`);
}

describe.each([firefox, webkit])('$name', (browser) => {
  const page = usePage(browser);
  let playing: string;

  async function open(address) {
    playing = undefined;
    await page.goto(address);
    await until(page, () => Boolean(window.footfall));
    await page.evaluate(async () => {
      await window.footfall.ready;
      window.steps = [];
      window.footfall.walker.on('footstep', ({ kind, surface }) => {
        window.steps.push({ kind, surface, audioTime: window.recorder.context?.currentTime });
      });
    });
  }

  /** Opens a level and presses Start, unless it is being played already. */
  async function play(level) {
    if (playing === level) return;
    await open(`?level=${encodeURIComponent(level)}`);
    await until(page, () => !document.getElementById('start').disabled);
    await page.click('#start');
    await until(page, () => {
      const { footfall, recorder } = window;
      return (
        !footfall.paused && !!footfall.audio && recorder.canPlace && recorder.context.state === 'running'
      );
    });
    playing = level;
  }

  /** Holds W for four steps. */
  async function walk() {
    await page.evaluate(() => window.footfall.audio.preload());
    return record(page, async () => {
      await page.keyboard.down('w');
      await until(page, () => window.steps.filter(({ kind }) => kind === 'walk').length >= 4);
      await page.keyboard.up('w');
    });
  }

  /** Half a second of a loop, once it has faded in. */
  async function hearLoop(url, options = {}) {
    await page.evaluate(
      async ([url, options]) => {
        await window.footfall.audio.load(url);
        window.loop = window.footfall.audio.play(url, { ...options, loop: true });
      },
      [url, options],
    );
    await listenFor(page, 0.5);
    const take = await record(page, () => listenFor(page, 0.5));
    await page.evaluate(() => void window.loop.stop());
    return take;
  }

  async function standInYard(x) {
    await play(page.serve('yard.json', YARD));
    await page.evaluate((x) => void window.footfall.walker.teleport({ x, y: 0, z: 0 }), x);
    await frames(page, 10);
  }

  const notices = () => page.evaluate(() => document.getElementById('notices').textContent.trim());

  test('the garden starts, and walking in it is heard', async () => {
    await play('garden');
    await page.evaluate(() => {
      for (const name of ['ambience', 'effects']) window.footfall.audio.buses[name].muted = true;
    });
    await listenFor(page, 0.5);
    const still = await record(page, () => listenFor(page, 0.2));
    const [from, take, to] = [await feet(page), await walk(), await feet(page)];
    expect(Math.hypot(to.x - from.x, to.z - from.z)).toBeGreaterThan(1);
    expect(peak(take.mono)).toBeGreaterThan(Math.max(0.01, 10 * peak(still.mono)));
    expect(await notices()).toBe('');
  });

  test('a sound comes from its side', async () => {
    await standInYard(0);
    const random = createRandom('noise');
    const url = page.serve('noise.mp3', await mp3(1, () => 0.4 * (random() - 0.5)));
    const from = async (x) => leftOverRightDb(await hearLoop(url, { position: { x, y: 1.6, z: 0 } }));
    const [left, right] = [await from(-2), await from(2)];
    expect(left).toBeGreaterThan(5);
    expect(right).toBeLessThan(-5);
  });

  test('a clip that has been played once loops, with no gap and no click', async () => {
    await standInYard(0);
    const url = page.serve('hum.mp3', await mp3(0.31, (time) => 0.2 * Math.sin(2 * Math.PI * HUM_HZ * time)));
    await page.evaluate((url) => window.footfall.audio.load(url), url);
    await listenFor(page, 0.3);
    const once = await record(page, async () => {
      await page.evaluate((url) => void window.footfall.audio.play(url), url);
      await listenFor(page, 0.5);
    });
    const { mono, rate } = await hearLoop(url);
    const [level, period] = [peak(once.mono), Math.round(rate / HUM_HZ)];
    expect(level).toBeGreaterThan(0.05);
    expect(mono.length / rate).toBeGreaterThan(0.31);
    for (let i = 0; i + period < mono.length; i += period) {
      expect(peak(mono.subarray(i, i + period))).toBeGreaterThan(0.7 * level);
    }
    const steepest = (level * 2 * Math.PI * HUM_HZ) / rate;
    expect(peak(mono.subarray(1).map((sample, i) => sample - mono[i]))).toBeLessThan(steepest * 1.5);
  });

  test("a bank's layer comes in after its delay, though its clip has ended by then", async () => {
    await play(
      page.serve('banked.json', JSON.stringify({ ...JSON.parse(YARD), bank: await serveBank(page) })),
    );
    await listenFor(page, 1);
    await page.evaluate(() => window.footfall.audio.load('knock'));
    const { mono, rate } = await record(page, async () => {
      await listenFor(page, 0.1);
      await page.evaluate(() => void window.footfall.audio.play('knock'));
      await listenFor(page, 0.6);
    });
    const [first, second] = onsets(mono, rate);
    expect(Math.abs((second - first) / rate - 0.2)).toBeLessThan(0.04);
  });

  test('a landing rings on in a hall, and not outside it', async () => {
    /** The level half a second after a landing, beside the landing's own. */
    async function ringAt(x) {
      await standInYard(x);
      await page.evaluate(() => window.footfall.audio.preload(['stone']));
      await listenFor(page, 0.5);
      const { mono, rate, start } = await record(page, async () => {
        await page.evaluate(() => {
          window.steps = [];
          window.footfall.walker.jump();
        });
        await until(page, () => window.steps.at(-1)?.kind === 'land');
        await listenFor(page, 1.2);
      });
      const landed = (await steps(page)).at(-1).audioTime - start;
      const landing = mono.subarray(Math.round((landed - 0.02) * rate));
      const top = peak(landing);
      expect(top).toBeGreaterThan(0.01);
      const after = landing.subarray(landing.findIndex((sample) => Math.abs(sample) === top));
      return rms(after.subarray(0.5 * rate, 0.7 * rate)) / top;
    }
    const [outside, inside] = [await ringAt(0), await ringAt(HALL_X)];
    expect(inside).toBeGreaterThan(Math.max(5e-4, 10 * outside));
  });

  test("a user's level is still there after a reload", async () => {
    const underfoot = () => window.footfall.world?.surfaceAt({ x: 0, y: 0, z: 0 })?.surface;
    await standInYard(0);
    await page.evaluate(
      (level) => {
        const chosen = new DataTransfer();
        chosen.items.add(new File([level], 'mine.json'));
        const picker = Object.assign(document.getElementById('pick-files'), { files: chosen.files });
        picker.dispatchEvent(new Event('change', { bubbles: true }));
      },
      stripLevel(['snow']),
    );
    await until(page, () => location.search.includes('mine'));
    // The level opens first, and is written afterwards.
    await until(page, isStored, 'mine.json');
    await open(await page.evaluate(() => location.href));
    expect(await page.evaluate(underfoot)).toBe('snow');
  });

  test('a Draco model is stood on and heard', async () => {
    page.serve('draco.glb', await encodedModel('draco'));
    await play(page.serve('draco.json', JSON.stringify({ version: 1, model: 'draco.glb' })));
    expect((await feet(page)).y).toBeCloseTo(2, 1);
    expect(peak((await walk()).mono)).toBeGreaterThan(0.01);
    expect((await steps(page)).at(-1).surface).toBe('wood');
    expect(await notices()).toBe('');
  });
});
