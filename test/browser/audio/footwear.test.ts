import { afterAll, afterEach, beforeAll, expect, inject, test } from 'vitest';
import { hear } from '../support/audio-page.js';
import { launch } from '../support/browser.js';
import { listenFor, onsets, peak, rms } from '../support/recording.js';

let browser: Awaited<ReturnType<typeof launch>>;
beforeAll(async () => {
  browser = await launch(inject('host'));
});
afterEach(() => expect(browser.faults.splice(0)).toEqual([]));
afterAll(() => browser.close());

/** The level in each 20 ms of a new mixer's first step, which is always the same variant at the same pitch. */
async function firstStepIn(page, footwear) {
  await page.evaluate(async (footwear) => {
    audio.dispose();
    window.audio = await lib.createAudio({ render: true, random: () => 0.5 });
    audio.on('step', ({ clip }) => played.push(clip));
    await audio.preload(['stone'], { footwear });
  }, footwear);
  await listenFor(page, 0.2);
  const { mono, rate } = await hear(
    page,
    0.7,
    (footwear) => audio.playStep({ surface: 'stone', footwear }),
    footwear,
  );
  expect(await page.evaluate(() => played.at(-1))).toMatch(`.mp3?footwear=${footwear}`);
  const [start] = onsets(mono, rate);
  const size = rate / 50;
  return Array.from({ length: 20 }, (_, i) => rms(mono.subarray(start + i * size, start + (i + 1) * size)));
}

/** How far two envelopes are apart once they are equally loud, as a fraction of their level. */
function differenceOf(a, b) {
  const gain = rms(a) / rms(b);
  return rms(a.map((level, i) => level - gain * b[i])) / rms(a);
}

test('with `render` no sound is fetched, a stand-in sounds at once, and boots then differ from bare feet', async () => {
  const page = await browser.openBare('src/library/entries/audio.ts');
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.evaluate(async () => {
    Object.assign(window, { audio: await lib.createAudio({ render: true }), played: [] });
    audio.on('step', ({ clip }) => played.push(clip));
    await audio.preload(['stone']);
  });
  await page.click('button');
  await listenFor(page, 0.2);

  const standIn = await hear(page, 0.7, () => {
    audio.playStep({ surface: 'stone', footwear: 'boots' });
    window.withinCall = [...played];
  });
  expect(await page.evaluate(() => withinCall)).toEqual([expect.stringMatching(/^stone\/walk-\d+\.mp3$/)]);
  expect(peak(standIn.mono)).toBeGreaterThan(0.01);

  const boots = await firstStepIn(page, 'boots');
  expect(differenceOf(await firstStepIn(page, 'boots'), boots)).toBeLessThan(0.2);
  expect(differenceOf(await firstStepIn(page, 'barefoot'), boots)).toBeGreaterThan(0.3);
  expect(fetched.filter((url) => /^http/.test(url) && !url.endsWith('.js'))).toEqual([]);
});
