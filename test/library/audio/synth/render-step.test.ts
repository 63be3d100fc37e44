import { expect, it } from 'vitest';
import { CEILING_DB, loudnessOf } from '../../../../src/library/audio/signal/finish-clip.js';
import { fromDecibels, peakOf } from '../../../../src/library/audio/signal/signal.js';
import { GAITS } from '../../../../src/library/audio/synth/gaits.js';
import { RECIPES } from '../../../../src/library/audio/synth/recipes/index.js';
import { renderStep } from '../../../../src/library/audio/synth/render-step.js';
import { SURFACES } from '../../../../src/library/surfaces/names.js';

it.each(SURFACES)('renders %s at its loudness from another seed, with both ends at rest', (surface) => {
  const clip = renderStep(RECIPES[surface], GAITS.walk, `another/${surface}`);
  expect(Math.abs(loudnessOf(clip) - RECIPES[surface].loudness)).toBeLessThan(GAITS.walk.spreadDb + 0.5);
  expect(Math.abs(clip[0]) + Math.abs(clip.at(-1))).toBe(0);
});

it('gives up loudness rather than clip', () => {
  const clip = renderStep(RECIPES.tile, { ...GAITS.walk, decibels: 30 }, 'loud');
  expect(peakOf(clip)).toBeCloseTo(fromDecibels(CEILING_DB), 5);
});

it('renders a gait that leaves some layers undriven', () => {
  const drag = {
    ...GAITS.walk,
    spreadDb: 0,
    decibels: -6,
    phases: [{ after: [0, 0], softness: 1, slide: 1 }],
  };
  expect(loudnessOf(renderStep(RECIPES.stone, drag, 'drag'))).toBeCloseTo(RECIPES.stone.loudness - 6, 1);
});
