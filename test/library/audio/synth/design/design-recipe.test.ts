import { describe, expect, test } from 'vitest';
import { SOUND_KINDS } from '../../../../../src/library/audio/bank/bank.js';
import { peakOf, SAMPLE_RATE } from '../../../../../src/library/audio/signal/signal.js';
import { designRecipe } from '../../../../../src/library/audio/synth/design/design-recipe.js';
import { GAITS } from '../../../../../src/library/audio/synth/gaits.js';
import { RECIPES } from '../../../../../src/library/audio/synth/recipes/index.js';
import { renderStep } from '../../../../../src/library/audio/synth/render-step.js';
import { createRandom } from '../../../../../src/library/core/random.js';
import { SLIDER_LEAST, SLIDERS } from '../../../../../src/library/surfaces/design.js';
import { SURFACES } from '../../../../../src/library/surfaces/names.js';
import { distance, featuresOf } from './features.js';

const SEED = process.env.FOOTFALL_SEED ?? 'design';
const heard = (design) =>
  featuresOf([1, 2, 3].map((take) => renderStep(designRecipe(design), GAITS.walk, `${SEED}/${take}`)));

test('sliders at rest give the base, and no slider changes it', () => {
  const before = structuredClone(RECIPES);
  const every = (value) => Object.fromEntries(SLIDERS.map((slider) => [slider, value]));
  for (const base of SURFACES) {
    designRecipe({ base, second: 'mud', ...every(1) });
    expect(designRecipe({ base, ...every(0) })).toEqual(before[base]);
    expect(designRecipe({ base, second: 'ice', mix: 0 })).toEqual(before[base]);
    expect(designRecipe({ base: 'ice', second: base, mix: 1 })).toEqual(before[base]);
  }
});

test.for([
  ['wood', 'gravel'],
  ['metal', 'water'],
  ['snow', 'tile'],
])('a mix goes by degrees from %s to %s', ([base, second]) => {
  const [first, ...mixes] = [0, 0.25, 0.75, 1].map((mix) => heard({ base, second, mix }));
  const away = mixes.map((mixed) => distance(mixed, first));
  expect(away).toEqual(away.toSorted((a, b) => a - b));
  expect(away[0]).toBeGreaterThan(away[2] / 10);
});

describe(`with seed ${SEED}`, { timeout: 60_000 }, () => {
  test.for(SURFACES)('each slider does what its name says on %s', (base) => {
    const rest = heard({ base });
    const moved = (slider, amount) => heard({ base, [slider]: amount });
    const [fine, coarse, wet] = [moved('grainSize', -1), moved('grainSize', 1), moved('wetness', 1)];

    expect.soft(moved('hardness', 1).pitch - rest.pitch, 'harder is brighter').toBeGreaterThan(0.05);
    expect.soft(rest.pitch - moved('hardness', -1).pitch, 'softer is duller').toBeGreaterThan(0.15);
    expect.soft(fine.pitch - coarse.pitch, 'coarser is lower').toBeGreaterThan(0.2);
    expect.soft(Math.min(distance(fine, rest), distance(coarse, rest)), 'both differ').toBeGreaterThan(0.08);
    const boom = moved('hollowness', 1).ringing(170, 0.02) - rest.ringing(170, 0.02);
    expect.soft(boom, 'hollow booms').toBeGreaterThan(0.05);
    expect.soft(moved('depth', 1).length / rest.length, 'deeper is longer').toBeGreaterThan(1.15);
    expect.soft(moved('creak', 1).tones(700) / rest.tones(700), 'a creak has a pitch').toBeGreaterThan(1.5);
    expect.soft(distance(wet, rest), 'wet differs').toBeGreaterThan(0.08);
    // Water is as full of bubbles as can be, and glass has tones of its own, which water damps.
    if (base !== 'water' && base !== 'glass')
      expect.soft(wet.tones(2000) / rest.tones(2000), 'wet bubbles').toBeGreaterThan(1.5);
  });

  test('every corner gives a finite, unclipped clip that starts within 20 ms', () => {
    const random = createRandom(SEED);
    const any = (list) => list[Math.floor(random() * list.length)];
    for (let corner = 0; corner < 2 ** SLIDERS.length; corner++) {
      const ends = SLIDERS.map((slider, bit) => [slider, (corner >> bit) & 1 ? 1 : SLIDER_LEAST[slider]]);
      const base = SURFACES[(corner + (corner >> 4)) % SURFACES.length];
      const design = { base, second: any([undefined, any(SURFACES)]), ...Object.fromEntries(ends) };
      for (const kind of ['walk', any(SOUND_KINDS)]) {
        const clip = renderStep(designRecipe(design), GAITS[kind], `${SEED}/${corner}`);
        const what = `${kind} of ${JSON.stringify(design)}`;
        const peak = peakOf(clip);
        expect(clip.every(Number.isFinite), what).toBe(true);
        expect(peak, what).toBeGreaterThan(0.005);
        expect(peak, what).toBeLessThan(0.9);
        expect(clip.findIndex((value) => Math.abs(value) > peak / 10) / SAMPLE_RATE, what).toBeLessThan(0.02);
      }
    }
  });
});
