import { readFileSync } from 'node:fs';
import { MPEGDecoder } from 'mpg123-decoder';
import { expect, it } from 'vitest';
import { makeGapless } from '../../../../src/library/audio/howler/gapless-loop.js';
import { loudnessOf } from '../../../../src/library/audio/signal/finish-clip.js';
import { WALK_LOUDNESS } from '../../../../src/library/audio/signal/loudness.js';
import { energyOf, SAMPLE_RATE } from '../../../../src/library/audio/signal/signal.js';
import { NAMED_SOUNDS, renderNamed } from '../../../../src/library/audio/synth/named-sounds.js';
import { correlation } from './measure.js';

const PADDING_SAMPLES = 1105;
const { sounds } = JSON.parse(readFileSync('sounds/bank.json', 'utf8'));
const bytesOf = (name) => readFileSync(`sounds/${sounds[name].variants[0]}`);

it.each(Object.entries(NAMED_SOUNDS))(
  'ships %s as rendered, quiet, and with no seam',
  async (name, sound) => {
    const decoder = new MPEGDecoder();
    await decoder.ready;
    const [clip] = decoder.decode(bytesOf(name)).channelData;
    decoder.free();
    const fresh = renderNamed(sound, `footfall/${sounds[name].variants[0]}`);
    expect(
      correlation(fresh, clip.subarray(PADDING_SAMPLES, PADDING_SAMPLES + fresh.length)),
    ).toBeGreaterThan(0.9);
    expect(sounds[name].loop).toBe(sound.loop);
    expect(Math.abs(loudnessOf(clip) - sound.loudness)).toBeLessThan(1.5);
    if (!sound.loop) return;
    expect(loudnessOf(clip)).toBeLessThan(Math.min(...Object.values(WALK_LOUDNESS)) - 3);

    const [start, end] = makeGapless([clip], SAMPLE_RATE);
    const level = (from, to) => Math.sqrt(energyOf(clip.subarray(from, to)) / (to - from)) + 1e-5;
    const around = (level(start, start + 4410) + level(end - 4410, end)) / 2;
    expect((level(start, start + 441) + level(end - 441, end)) / 2 / around).toBeGreaterThan(0.5);
    expect(Math.abs(clip[start] - clip[end - 1])).toBeLessThan(2 * around);
  },
);

it('fits its loops in 360 kB, and the rest in 150 kB', () => {
  const bytes = (loop) =>
    Object.keys(sounds)
      .flatMap((name) => (sounds[name].loop === loop ? sounds[name].variants : []))
      .reduce((sum, path) => sum + readFileSync(`sounds/${path}`).length, 0);
  expect(bytes(true)).toBeLessThan(360e3);
  expect(bytes(false)).toBeLessThan(150e3);
});

it.each(['pistol', 'rifle', 'break'])('keeps %s near a step in level, and soon out of its way', (name) => {
  const [first, second] = sounds[name].variants.map((path) =>
    renderNamed(NAMED_SOUNDS[name], `footfall/${path}`),
  );
  expect(loudnessOf(first)).toBeLessThan(WALK_LOUDNESS.stone + 8);
  expect(loudnessOf(first.subarray(0.15 * SAMPLE_RATE))).toBeLessThan(WALK_LOUDNESS.stone);
  expect(Math.abs(correlation(first, second))).toBeLessThan(0.9);
});
