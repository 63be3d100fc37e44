import { describe, expect, it } from 'vitest';
import { SOUND_KINDS } from '../../../../src/library/audio/bank/bank.js';
import { loudnessOf } from '../../../../src/library/audio/signal/finish-clip.js';
import { peakOf } from '../../../../src/library/audio/signal/signal.js';
import { GAITS } from '../../../../src/library/audio/synth/gaits.js';
import { RECIPES } from '../../../../src/library/audio/synth/recipes/index.js';
import { renderStep } from '../../../../src/library/audio/synth/render-step.js';
import { SURFACES } from '../../../../src/library/surfaces/names.js';
import { FOOTWEAR } from '../../../../src/library/surfaces/wearer.js';
import { energyBetween, secondsToShare, shareAbove, slice } from './measure.js';

const takesOf = (surface, wearer, length = 8) =>
  Array.from({ length }, (_, take) => renderStep(RECIPES[surface], GAITS.walk, `dress/${take}`, wearer));
const meanOf = (takes, measure) => takes.reduce((sum, take) => sum + measure(take), 0) / takes.length;

/** In decibels: the level, the share of the heel's blow that is a click, and the share of all that is a thump. */
function describeTakes(takes) {
  return {
    level: meanOf(takes, loudnessOf),
    click: meanOf(takes, (take) => 10 * Math.log10(shareAbove(slice(take, 0, 0.02), 1500))),
    thump: meanOf(takes, (take) => 10 * Math.log10(1 - shareAbove(take, 160))),
  };
}

describe.each(['stone', 'tile', 'wood', 'metal'])('on %s', (surface) => {
  it('each shoe sounds as it implies, and every pair differs', () => {
    const heard = FOOTWEAR.map((footwear) => describeTakes(takesOf(surface, { footwear })));
    const [shoes, trainers, boots, heels, barefoot] = heard;
    for (const other of [shoes, trainers, boots, barefoot])
      expect(heels.click).toBeGreaterThan(other.click + 3);
    for (const other of [shoes, heels]) expect(boots.thump).toBeGreaterThan(other.thump);
    for (const other of [shoes, trainers, heels]) expect(barefoot.thump).toBeGreaterThan(other.thump);
    expect(trainers.click).toBeLessThan(shoes.click - 1);
    const levels = [barefoot, trainers, shoes, boots].map(({ level }) => level);
    for (let at = 1; at < levels.length; at++) expect(levels[at]).toBeGreaterThan(levels[at - 1] + 1.5);
  });

  it('a heavier walker is louder and lower', () => {
    const [light, heavy] = [25, 130].map((weight) => describeTakes(takesOf(surface, { weight })));
    expect(heavy.level).toBeGreaterThan(light.level + 5);
    expect(heavy.thump).toBeGreaterThan(light.thump + 1);
  });

  it('a step down is heavier than a step up', () => {
    const [up, level, down] = ['up', undefined, 'down'].map((slope) =>
      describeTakes(takesOf(surface, { slope })),
    );
    expect(down.level).toBeGreaterThan(level.level + 1.5);
    expect(up.level).toBeLessThan(level.level);
    expect(down.thump).toBeGreaterThan(up.thump);
  });
});

it('a heavier walker works loose ground for longer', () => {
  const seconds = (weight) => meanOf(takesOf('gravel', { weight }), (take) => secondsToShare(take, 0.7));
  expect(seconds(130)).toBeGreaterThan(1.3 * seconds(25));
});

it('the usual wearer is the default, and a thrown thing wears nothing', () => {
  const render = (kind, wearer) => renderStep(RECIPES.wood, GAITS[kind], 'same', wearer);
  expect(render('walk', { footwear: 'shoes', weight: 75 })).toEqual(render('walk'));
  expect(render('impact', { footwear: 'boots', weight: 120, slope: 'up' })).toEqual(render('impact'));
});

it('wood creaks under some steps, and under more of a heavier walker', () => {
  const { creak, ...silent } = RECIPES.wood.layers;
  const creaks = (weight) =>
    Array.from({ length: 40 }, (_, take) =>
      [RECIPES.wood.layers, silent].map((layers) =>
        energyBetween(renderStep({ ...RECIPES.wood, layers }, GAITS.walk, `creak/${take}`, { weight }), 0.15),
      ),
    ).filter(([loud, quiet]) => loud !== quiet).length;
  expect(creaks(75)).toBeGreaterThan(2);
  expect(creaks(75)).toBeLessThan(16);
  expect(creaks(130)).toBeGreaterThan(creaks(75));
});

it.each(SURFACES)('%s is prompt and unclipped for every shoe', (surface) => {
  FOOTWEAR.forEach((footwear, at) => {
    const turn = at + SURFACES.indexOf(surface);
    const wearer = { footwear, weight: [25, 130][turn % 2], slope: [undefined, 'up', 'down'][turn % 3] };
    const clip = renderStep(RECIPES[surface], GAITS[SOUND_KINDS[turn % SOUND_KINDS.length]], 'any', wearer);
    expect(peakOf(clip)).toBeLessThan(0.8);
    expect(peakOf(slice(clip, 0, 0.02))).toBeGreaterThan(0.1 * peakOf(clip));
  });
});
