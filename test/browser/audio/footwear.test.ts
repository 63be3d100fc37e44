import { afterAll, afterEach, beforeAll, expect, inject, test } from 'vitest';
import { hear } from '../support/audio-page.js';
import { launch } from '../support/browser.js';
import { brightnessHz, listenFor, peak } from '../support/recording.js';

let browser: Awaited<ReturnType<typeof launch>>;
beforeAll(async () => {
  browser = await launch(inject('host'));
});
afterEach(() => expect(browser.faults.splice(0)).toEqual([]));
afterAll(() => browser.close());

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

  const hertz = {};
  for (const footwear of ['boots', 'barefoot']) {
    await page.evaluate((footwear) => audio.preload(['stone'], { footwear }), footwear);
    const { mono, rate } = await hear(
      page,
      0.7,
      (footwear) => Array.from({ length: 6 }, () => audio.playStep({ surface: 'stone', footwear })),
      footwear,
    );
    hertz[footwear] = brightnessHz(mono, rate);
    expect(await page.evaluate(() => played.at(-1))).toMatch(`.mp3?footwear=${footwear}`);
  }
  expect(Math.abs(Math.log2(hertz.boots / hertz.barefoot))).toBeGreaterThan(0.3);
  expect(fetched.filter((url) => /^http/.test(url) && !url.endsWith('.js'))).toEqual([]);
});
