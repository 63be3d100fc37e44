import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { SAMPLE_RATE as RATE } from '../../../src/library/audio/signal/signal.js';
import { createRandom } from '../../../src/library/core/random.js';
import { encodeMp3 } from '../../../src/tooling/synth/encode-mp3.js';
import { launch } from './browser.js';
import { listenFor, record, rms } from './recording.js';

function noise(seconds, silence = 0) {
  const random = createRandom(1);
  const length = (seconds + silence) * RATE;
  return Float32Array.from({ length }, (_, i) => (i < silence * RATE ? 0 : (random() - 0.5) * 0.4));
}

const sine = (hertz, seconds) =>
  Float32Array.from({ length: seconds * RATE }, (_, i) => 0.2 * Math.sin((2 * Math.PI * hertz * i) / RATE));

function wav(floats) {
  const samples = Int16Array.from(floats, (sample) => sample * 32_767);
  const header = Buffer.from(`RIFF....WAVEfmt ${'.'.repeat(20)}data....`);
  const fields = { 4: 36 + samples.byteLength, 16: 16, 20: 0x10001, 24: RATE, 28: RATE * 2, 32: 0x100002 };
  for (const [offset, value] of Object.entries({ ...fields, 40: samples.byteLength })) {
    header.writeUInt32LE(value, Number(offset));
  }
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

export async function serveBank({ serve }) {
  serve('tap.wav', wav(noise(0.03)));
  serve('ring.wav', wav(noise(1)));
  serve('drone.wav', wav(noise(20)));
  serve('padded.wav', wav(noise(0.03, 0.2)));
  serve('tone.wav', wav(sine(1000, 10)));
  serve('hum.mp3', await encodeMp3(sine(220, 0.31)));
  serve('broken.wav', 'not a sound');
  const still = { pitch: [1, 1], volume: [1, 1] };
  const walk = (...variants) => ({ walk: { variants, ...still } });
  const surfaces = {
    stone: walk('tap.wav', 'gone.wav'),
    metal: walk('ring.wav'),
    water: walk('ring.wav'),
    glass: walk('drone.wav'),
    wood: walk('padded.wav', 'broken.wav'),
  };
  const sounds = {
    tap: { variants: ['tap.wav'] },
    tone: { variants: ['tone.wav'] },
    hiss: { variants: ['ring.wav'], loop: true, bus: 'ambience' },
    knock: { variants: ['tap.wav'], layers: [{ variants: ['tap.wav'], delay: [0.2, 0.2] }] },
  };
  return serve('test-bank.json', JSON.stringify({ version: 1, surfaces, sounds }));
}

/**
 * A browser for the calling test file. `openAudio` gives a page with a new `audio`, `step(surface, x, y, z)`,
 * and lists of what was `played` and of `warnings`. Tests share one page, unless they ask for their `own`.
 */
export function useAudioPages() {
  let browser: Awaited<ReturnType<typeof launch>>;
  let testBank: string;
  let shared: Page | undefined;
  beforeAll(async () => {
    browser = await launch(inject('host'));
    testBank = await serveBank(browser);
  });
  afterEach(async () => {
    await shared?.evaluate(() => audio.dispose());
    expect(browser.faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function openAudio({ bank = testBank, init = undefined, own = Boolean(init) } = {}) {
    const page = (!own && shared) || (await browser.openBare('src/library/entries/audio.ts', { init }));
    // The same draws in every run, so that no level or pitch is out of bounds by chance.
    const draws = Array.from({ length: 1000 }, createRandom(1));
    await page.evaluate(
      async ({ bank, draws }) => {
        let drawn = 0;
        const audio = await lib.createAudio({ bank, random: () => draws[drawn++ % draws.length] });
        Object.assign(window, { audio, played: [], warnings: [] });
        audio.on('step', ({ clip }) => played.push({ clip, time: recorder.context.currentTime }));
        audio.on('warning', (message) => warnings.push(message));
        window.at = (x = 0, y = 0, z = -1) => ({ x, y, z });
        window.step = (surface, x, y, z) =>
          audio.playStep({ kind: 'walk', surface, position: at(x, y, z), intensity: 1 });
        await audio.preload(bank.includes('test-bank') ? undefined : ['stone']);
      },
      { bank, draws },
    );
    if (page !== shared) await page.click('button');
    if (!own) shared = page;
    await listenFor(page, 0.2);
    return page;
  };
}

/** Records `script` running in the page, and `seconds` more. */
export function hear(page, seconds, script = () => {}, argument = undefined) {
  return record(page, async () => {
    await listenFor(page, 0.03);
    await page.evaluate(script, argument);
    await listenFor(page, seconds);
  });
}

/** The last tenth of a second, once whatever `script` changed has settled. */
export async function hearSettled(page, script, argument = undefined, seconds = 0.2) {
  const take = await hear(page, seconds, script, argument);
  const [left, right, mono] = [take.left, take.right, take.mono].map((all) => all.slice(-take.rate / 10));
  return { rate: take.rate, left, right, mono };
}

export const leftOverRightDb = ({ left, right }) => 20 * Math.log10(rms(left) / rms(right));

export function secondsLoud({ mono, rate }, threshold = 0.01) {
  const isLoud = (sample) => Math.abs(sample) > threshold;
  return (mono.findLastIndex(isLoud) - mono.findIndex(isLoud)) / rate;
}
