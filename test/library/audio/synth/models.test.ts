import { describe, expect, it } from 'vitest';
import { energyOf, toSamples } from '../../../../src/library/audio/signal/signal.js';
import { drawContacts } from '../../../../src/library/audio/synth/foot.js';
import { eventTimes, tap } from '../../../../src/library/audio/synth/force.js';
import { GAITS } from '../../../../src/library/audio/synth/gaits.js';
import { renderBubbles } from '../../../../src/library/audio/synth/models/bubbles.js';
import { renderFriction } from '../../../../src/library/audio/synth/models/friction.js';
import { renderGrains } from '../../../../src/library/audio/synth/models/grains.js';
import { renderPlate } from '../../../../src/library/audio/synth/models/plate.js';
import { renderStickSlip } from '../../../../src/library/audio/synth/models/stick-slip.js';
import { renderThud } from '../../../../src/library/audio/synth/models/thud.js';
import { ring } from '../../../../src/library/audio/synth/ring.js';
import { createRandom } from '../../../../src/library/core/random.js';
import { energyBetween, shareAbove, slice, strongestHz } from './measure.js';

const CONTACT = {
  seconds: 0.05,
  softness: 1,
  strike: 1,
  press: 1,
  slide: 0,
  lift: 0,
  drag: 0,
  fling: 0,
  hold: 0,
};
const PLATE = { lowestHz: 200, aspect: 1.5, radiatesHz: 100, decayMs: 20, damping: 0.5 };
const BLOW = { contactMs: 1, roughness: 0 };
const LOAD = { action: 'press', riseMs: 10, settleMs: 40, perSecond: 400 };
const GRAINS = { ...LOAD, hertz: 2000, octaves: 0, quality: 20, rangeDb: 10 };
const BUBBLES = { ...LOAD, radiusMm: 3, octaves: 0, viscosity: 1 };
const TEXTURE = { ...LOAD, textureMm: 0.2, rangeDb: 10, hertz: 2000, octaves: 2, quality: 4 };
const BOND = { ...LOAD, unevenness: 0.5, hertz: 500, glide: 0, quality: 20 };

function render(model, ground, contact = CONTACT) {
  const out = new Float32Array(toSamples(0.3));
  model(out, [contact], ground, createRandom('models'));
  return out;
}

describe('the foot', () => {
  it('walks heel first, and then pushes off and swings the other leg, never twice alike', () => {
    const steps = Array.from({ length: 50 }, (_, seed) => drawContacts(GAITS.walk, createRandom(seed)));
    steps.forEach((step, seed) => {
      const times = step.map((contact) => contact.seconds);
      expect(times, `seed ${seed}`).toEqual(times.toSorted((a, b) => a - b));
      const first = (action) => step.findIndex((contact) => contact[action] > 0);
      expect(['strike', 'lift', 'swing'].map(first), `seed ${seed}`).toEqual([
        0,
        3,
        step.length > 5 && step[4].drag ? 5 : 4,
      ]);
    });
    expect(new Set(steps.map((step) => step[2].seconds)).size).toBe(steps.length);
  });

  it.each([0, 0.0002, 0.005])('gives the same impulse in a tap of %f s', (seconds) => {
    expect(tap(seconds).reduce((sum, value) => sum + value)).toBeCloseTo(1, 5);
  });

  it('sets off events at the stated rate under a full load', () => {
    const times = eventTimes(new Float32Array(toSamples(1)).fill(1), 5000, createRandom(1));
    expect(times.length / 5000).toBeCloseTo(1, 1);
  });
});

describe('the ground', () => {
  it('rings a mode at its pitch and decay', () => {
    const out = new Float32Array(toSamples(0.2));
    ring(out, 0, tap(0), { hertz: 1000, decaySeconds: 0.05, gain: 1 });
    expect(strongestHz(out) / 1000).toBeCloseTo(1, 1);
    expect(Math.log(energyBetween(out, 0, 0.05) / energyBetween(out, 0.05, 0.1))).toBeCloseTo(2, 1);
  });

  it.each([
    ['plate', renderPlate, { ...PLATE, ...BLOW }],
    ['thud', renderThud, { ...BLOW, hertz: 100, quality: 3 }],
    ['grains', renderGrains, GRAINS],
    ['bubbles', renderBubbles, BUBBLES],
    ['friction', renderFriction, TEXTURE],
    ['stick-slip', renderStickSlip, BOND],
  ])('%s is silent until the foot arrives, then sounds and dies away', (_, model, ground) => {
    const out = render(model, ground);
    expect(energyBetween(out, 0, 0.05)).toBe(0);
    expect(energyBetween(out, 0.05, 0.15)).toBeGreaterThan(20 * energyBetween(out, 0.2, 0.3));
  });

  it('answers only the action it is tied to', () => {
    expect(energyOf(render(renderGrains, { ...GRAINS, action: 'lift' }))).toBe(0);
  });

  it('is brighter under a shorter blow', () => {
    const treble = (contactMs) => shareAbove(render(renderPlate, { ...PLATE, ...BLOW, contactMs }), 3000);
    expect(treble(0.2)).toBeGreaterThan(10 * treble(2));
  });

  it('scrapes for as long as the sole slides, and grows duller as it slows', () => {
    const out = render(renderFriction, { ...TEXTURE, settleMs: 10 }, { ...CONTACT, hold: 0.2 });
    const treble = (from, to) => shareAbove(slice(out, from, to), 4000);
    const unheld = render(renderFriction, { ...TEXTURE, settleMs: 10 });
    expect(energyBetween(out, 0.15, 0.2)).toBeGreaterThan(100 * energyBetween(unheld, 0.15, 0.2));
    expect(treble(0.06, 0.12)).toBeGreaterThan(1.5 * treble(0.24, 0.3));
  });

  it('crushes more with avalanches', () => {
    const energy = (avalanche) => energyOf(render(renderGrains, { ...GRAINS, perSecond: 4000, avalanche }));
    expect(energy(4)).toBeGreaterThan(1.5 * energy(0));
  });

  it.each([1, 3, 8])('rings %d mm bubbles at or a little above the Minnaert frequency', (radiusMm) => {
    const ratio = strongestHz(render(renderBubbles, { ...BUBBLES, radiusMm })) / (3260 / radiusMm);
    expect(ratio).toBeGreaterThan(0.95);
    expect(ratio).toBeLessThan(1.2);
  });

  it('raises the pitch of a closing hollow', () => {
    const late = (glide) => strongestHz(slice(render(renderStickSlip, { ...BOND, glide }), 0.15));
    expect(late(1)).toBeGreaterThan(1.5 * late(0));
  });
});
