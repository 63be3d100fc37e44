import { expect, test } from 'vitest';
import { encodeWav } from '../../../src/library/audio/signal/encode-wav.js';
import { SAMPLE_RATE } from '../../../src/library/audio/signal/signal.js';
import { press, tap, untilSaid, watchPanel } from '../support/panel.js';
import { brightnessHz, listenFor, peak, record } from '../support/recording.js';
import {
  button,
  enterVr,
  fetchedUrls,
  openLevel,
  otherWorkers,
  soundOf,
  start,
  steps,
  stored,
  stripLevel,
  until,
} from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const TONE_HZ = 3000;

/** Three pings, which no built-in clip resembles. */
const pings = Float32Array.from({ length: 2 * SAMPLE_RATE }, (_, i) => {
  const time = i / SAMPLE_RATE;
  return time < 0.2
    ? 0
    : 0.5 * Math.sin(2 * Math.PI * TONE_HZ * time) * Math.exp(-((time - 0.2) % 0.6) / 0.03);
});
const file = (name, bytes = encodeWav(pings)) => ({
  name,
  mimeType: 'audio/wav',
  buffer: Buffer.from(bytes),
});

test('a dropped take is split and heard from the next step, and other files are listed', async () => {
  const page = await openLevel(browser, browser.serve('strips.json', stripLevel(['wood'], 60)));
  const section = page.locator('#recordings');
  const odd = '<b>take.wav';
  await page.setInputFiles('#pick-files', [
    file('woodstep.wav'),
    file(odd),
    file('mud.wav', encodeWav(pings).slice(0, 900)),
  ]);
  await section.getByText('1 file assigned, 1 to assign, 1 not used.').waitFor();
  expect(await section.textContent()).toMatch(/mud\.wav: the WAV data is cut short.*wood 3 walk/);

  await section.getByRole('checkbox', { name: odd }).check();
  await section.getByLabel('Surface to assign').selectOption('snow');
  await section.getByLabel('Kind to assign').selectOption('run');
  await button(page, 'Assign').click();
  await section.getByText('snow 3 run').waitFor();
  await button(page, 'Undo').click();
  await section.getByRole('checkbox', { name: odd }).waitFor();

  await start(page);
  const take = await record(page, async () => {
    await page.keyboard.down('KeyW');
    await until(page, () => window.steps.length >= 2);
    await page.keyboard.down('ShiftLeft');
    await until(page, () => window.steps.some((step) => step.kind === 'run'));
    await listenFor(page, 0.5);
  });
  const all = await steps(page);
  for (const step of [all[0], all.find(({ kind }) => kind === 'run')]) {
    const sound = soundOf(step, take);
    expect(peak(sound)).toBeGreaterThan(0.005);
    expect(Math.abs(brightnessHz(sound, take.rate) / TONE_HZ - 1)).toBeLessThan(0.06);
  }
});

test('unassigned recordings outlast a reload, and are assigned and removed in VR', async () => {
  const page = await openLevel(browser, browser.serve('kept.json', stripLevel(['wood'])), { headset: true });
  const says = (words) => page.locator('#recordings', { hasText: words }).waitFor({ state: 'attached' });
  async function reload() {
    await stored(page);
    await page.reload();
    await page.evaluate(() => footfall.ready);
  }
  await page.setInputFiles('#pick-files', [file('録音.wav'), file('запись.wav'), file('third.wav')]);
  await says('3 to assign');
  await reload();
  await says('3 to assign');

  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Edit', 'Sounds', 'Recordings', 'запись.wav', 'Remove']) await press(page, name);
  await untilSaid(page, 'All 2');
  for (const name of ['録音.wav', 'Kind to assign', 'run', 'Surface to assign', 'snow', 'Assign'])
    await press(page, name);
  await untilSaid(page, '1 to assign');
  await reload();
  await says(/1 to assign.*third\.wav.*snow 3 run/);
});

test('the chosen footwear sounds its recordings where it has some, and is rendered elsewhere', async () => {
  const page = await openLevel(browser, browser.serve('shod.json', stripLevel(['wood', 'gravel'], 3)));
  const hasSynth = async () => (await fetchedUrls(page)).some((url) => /variants|render-job/.test(url));
  await until(page, () => footfall.audio);
  await page.setInputFiles('#pick-files', [file('boots_gravel_01.wav')]);
  await page.locator('#recordings').getByText('gravel 3 walk (boots)').waitFor();
  expect(await hasSynth()).toBe(false);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Footwear', { exact: true }).selectOption('Boots');
  await page.evaluate(() => {
    window.clips = [];
    footfall.audio.on('step', ({ clip }) => clips.push(clip));
    return footfall.audio.preload([], { footwear: 'boots' });
  });
  expect([await hasSynth(), otherWorkers(page)]).toEqual([true, []]);
  await start(page);
  await page.keyboard.down('KeyW');
  await until(page, () => window.clips.some((clip) => clip.includes('gravel')));
  const clips = await page.evaluate(() => window.clips);
  expect(clips[0]).toMatch(/^wood\/walk-\d+\.mp3\?footwear=boots$/);
  expect(clips.find((clip) => clip.includes('gravel'))).toMatch(/^recordings\/gravel\/walk\/boots\/.*\.wav$/);
});
