import { readFileSync } from 'node:fs';
import { MPEGDecoder } from 'mpg123-decoder';
import { expect, it } from 'vitest';
import { SURFACES } from '../../src/surfaces/names.js';
import { encodeMp3 } from '../../src/synth/encode-mp3.js';
import { loudnessOf } from '../../src/synth/finish.js';
import { GAITS } from '../../src/synth/foot.js';
import { RECIPES } from '../../src/synth/recipes/index.js';
import { renderStep } from '../../src/synth/render-step.js';
import { peakOf, SAMPLE_RATE } from '../../src/synth/signal.js';
import { BANK_DEFAULTS } from '../../src/synth/write-bank.js';
import { correlation, slice } from './measure.js';

/** What MP3 coding puts before the first sample. */
const PADDING_SECONDS = 1105 / SAMPLE_RATE;

const read = (path) => readFileSync(new URL(`../../sounds/${path}`, import.meta.url));
const bank = JSON.parse(read('bank.json'));

async function decode(bytes) {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, sampleRate, errors } = decoder.decode(bytes);
  decoder.free();
  expect({ sampleRate, errors }).toEqual({ sampleRate: SAMPLE_RATE, errors: [] });
  return slice(channelData[0], PADDING_SECONDS);
}

it.each(SURFACES)('ships eight clean, different takes of %s', async (surface) => {
  const { variants } = bank.surfaces[surface].walk;
  expect(variants).toHaveLength(8);
  const earlier = [];
  for (const path of variants) {
    const clip = await decode(read(path));
    const peak = peakOf(clip);
    expect(peak, `${path} clips`).toBeLessThan(0.95);
    expect(Math.abs(loudnessOf(clip) - RECIPES[surface].loudness), `${path} level`).toBeLessThan(1.5);
    expect(Math.abs(clip.reduce((sum, value) => sum + value) / clip.length), `${path} DC`).toBeLessThan(2e-4);
    expect(peakOf(slice(clip, 0, 0.005)), `${path} starts late`).toBeGreaterThan(0.03 * peak);
    expect(peakOf(clip.subarray(-200)), `${path} is cut off`).toBeLessThan(0.002 * peak);
    for (const other of earlier) expect(Math.abs(correlation(clip, other)), path).toBeLessThan(0.9);
    earlier.push(clip);
  }
});

// Waveforms, not bytes: JavaScript engines may differ in the last bit of a power or sine.
it.each(SURFACES)('ships %s as its recipe renders it; if not, run `npm run sounds`', async (surface) => {
  const [path] = bank.surfaces[surface].walk.variants;
  const fresh = await encodeMp3(renderStep(RECIPES[surface], GAITS.walk, `${BANK_DEFAULTS.seed}/${path}`));
  expect(correlation(await decode(fresh), await decode(read(path)))).toBeGreaterThan(0.999);
});

it('keeps clips small enough for 29 of each surface to fit in 3 MB', () => {
  const sizes = SURFACES.flatMap((surface) => bank.surfaces[surface].walk.variants).map(
    (p) => read(p).length,
  );
  const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
  expect(mean * 29 * SURFACES.length).toBeLessThan(3e6);
});
