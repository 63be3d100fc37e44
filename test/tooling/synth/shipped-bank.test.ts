import { readFileSync } from 'node:fs';
import { MPEGDecoder } from 'mpg123-decoder';
import { beforeAll, describe, expect, it } from 'vitest';
import { loudnessOf } from '../../../src/library/audio/signal/finish-clip.js';
import { peakOf, SAMPLE_RATE } from '../../../src/library/audio/signal/signal.js';
import { GAITS } from '../../../src/library/audio/synth/gaits.js';
import { RECIPES } from '../../../src/library/audio/synth/recipes/index.js';
import { renderStep } from '../../../src/library/audio/synth/render-step.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { encodeMp3 } from '../../../src/tooling/synth/encode-mp3.js';
import { BANK_DEFAULTS } from '../../../src/tooling/synth/write-bank.js';
import { correlation, secondsToShare, shareAbove, slice } from '../../library/audio/synth/measure.js';

/** What MP3 coding puts before the first sample. */
const PADDING_SECONDS = 1105 / SAMPLE_RATE;

const read = (path) => readFileSync(new URL(`../../../sounds/${path}`, import.meta.url));
const bank = JSON.parse(read('bank.json'));

async function decode(bytes) {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, sampleRate, errors } = decoder.decode(bytes);
  decoder.free();
  expect({ sampleRate, errors }).toEqual({ sampleRate: SAMPLE_RATE, errors: [] });
  return slice(channelData[0], PADDING_SECONDS);
}

const TAKES = { walk: 8, run: 6, sneak: 3, jump: 3, land: 3, scuff: 3, impact: 3 };
const KINDS = Object.keys(TAKES);
const pathsOf = (surface, kind) => bank.surfaces[surface][kind].variants;

describe.each(SURFACES)('the shipped %s', (surface) => {
  const clips = {};
  beforeAll(async () => {
    for (const kind of KINDS)
      clips[kind] = await Promise.all(pathsOf(surface, kind).map((path) => decode(read(path))));
  });
  const mean = (kind, measure) => clips[kind].reduce((sum, clip) => sum + measure(clip), 0) / TAKES[kind];

  it('has clean, prompt, different takes of every kind', () => {
    for (const kind of KINDS) {
      expect(clips[kind], kind).toHaveLength(TAKES[kind]);
      clips[kind].forEach((clip, take) => {
        const path = pathsOf(surface, kind)[take];
        const peak = peakOf(clip);
        const loudness = RECIPES[surface].loudness + GAITS[kind].decibels;
        // A take that would pass the ceiling is turned down.
        const heard = loudnessOf(clip) + (peak > 0.6 ? 1 : 0);
        expect(peak, `${path} clips`).toBeLessThan(0.95);
        expect(Math.abs(heard - loudness), `${path} level`).toBeLessThan(1.5 + (GAITS[kind].spreadDb ?? 0));
        expect(Math.abs(clip.reduce((sum, value) => sum + value) / clip.length), `${path} DC`).toBeLessThan(
          5e-4,
        );
        expect(peakOf(slice(clip, 0, 0.01)), `${path} starts late`).toBeGreaterThan(0.1 * peak);
        expect(peakOf(clip.subarray(-200)), `${path} is cut off`).toBeLessThan(0.002 * peak);
        for (const other of clips[kind].slice(0, take))
          expect(Math.abs(correlation(clip, other)), path).toBeLessThan(0.9);
      });
    }
  });

  it('grows louder from a sneak to a walk, a run and a landing, and no two walks are level', () => {
    const levels = ['sneak', 'walk', 'run', 'land'].map((kind) => mean(kind, loudnessOf));
    const walks = clips.walk.map(loudnessOf);
    expect(Math.max(...walks) - Math.min(...walks)).toBeGreaterThan(1.5);
    expect(levels).toEqual(levels.toSorted((a, b) => a - b));
  });

  it('has gestures of different shapes, not one at several levels', () => {
    const seconds = (kind) => mean(kind, (clip) => secondsToShare(clip, 0.95));
    const bass = (kind) => mean(kind, (clip) => 1 - shareAbove(clip, 200));
    expect(seconds('run')).toBeLessThan(seconds('sneak'));
    expect(seconds('impact')).toBeLessThan(seconds('scuff'));
    expect(bass('land')).toBeGreaterThan(bass('impact'));
    expect(bass('land')).toBeGreaterThan(bass('scuff'));
  });

  // Waveforms, not bytes: JavaScript engines may differ in the last bit of a power or sine.
  it('is what its recipe renders; if not, run `npm run sounds`', async () => {
    // A run wakes every layer, and the second kind takes turns, so that every gait is checked too.
    for (const kind of new Set(['run', KINDS[SURFACES.indexOf(surface) % KINDS.length]])) {
      const [path] = pathsOf(surface, kind);
      const fresh = await encodeMp3(
        renderStep(RECIPES[surface], GAITS[kind], `${BANK_DEFAULTS.seed}/${path}`),
      );
      expect(correlation(await decode(fresh), clips[kind][0]), path).toBeGreaterThan(0.999);
    }
  });
});

it('fits in 3 MB', () => {
  const paths = SURFACES.flatMap((surface) => KINDS.flatMap((kind) => pathsOf(surface, kind)));
  expect(paths.reduce((sum, path) => sum + read(path).length, 0)).toBeLessThan(3e6);
});
