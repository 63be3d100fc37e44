import fc from 'fast-check';
import { BoxGeometry, Group, Mesh } from 'three';
import { expect, test } from 'vitest';
import { findLegs } from '../../../../src/library/steps/skeleton/legs.js';

const CYCLE_SECONDS = 1.1;
const CYCLES = 10;
const box = (x, y, z, above = 0) => new Mesh(new BoxGeometry(x, y, z).translate(0, above, 0));

/** What the model holds beside its feet, and how high its origin is. */
const BODIES = {
  'nothing but its feet': {},
  'a torso': { body: () => box(0.4, 0.6, 0.2).translateY(1.1) },
  'a torso whose origin is on the floor': { body: () => box(0.4, 0.6, 0.2, 1.1) },
  'a blob shadow': { body: () => box(0.6, 0.001, 0.6).translateY(0.01) },
  'its origin at the hips': { origin: 0.9 },
};

/** Walks two feet on the spot towards +z, from a phase of the cycle on. `unit` is the model's units to a metre. */
function walk({ body, origin = 0 }, { hasShoes, phase, hz, scale, unit, heading, start }) {
  const model = new Group().rotateY(heading).translateY(origin * scale);
  model.scale.setScalar(scale / unit);
  const feet = [0, 1].map(() => (hasShoes ? box(0.1, 0.16, 0.25) : new Group()));
  for (const part of [...feet, ...(body ? [body()] : [])]) {
    part.position.multiplyScalar(unit);
    part.geometry?.scale(unit, unit, unit);
    model.add(part);
  }
  function pose(seconds) {
    feet.forEach(({ position }, side) => {
      const at = (phase + seconds / CYCLE_SECONDS + side / 2) % 1;
      const swing = Math.max(0, (at - 0.6) / 0.4);
      const ahead = 1.3 * (0.3 - at + swing * swing * (3 - 2 * swing));
      position.set(0.1 - 0.2 * side, 0.08 + 0.12 * Math.sin(Math.PI * swing) - origin, ahead);
      position.multiplyScalar(unit);
    });
  }
  if (start !== 'unposed') pose(0);
  if (start === 'lying') model.rotateX(Math.PI / 2);
  const heard = [];
  const legs = findLegs(model, feet, ({ kind, foot, sole, toes }) =>
    heard.push({ kind, foot, sole: model.worldToLocal(sole.clone()), toes: toes.clone() }),
  );
  expect(legs).toBeTypeOf('object');
  if (start === 'lying') model.rotateX(-Math.PI / 2);
  for (let frame = 1; frame <= CYCLES * CYCLE_SECONDS * hz; frame++) {
    pose(frame / hz);
    legs.update(1 / hz);
  }
  return heard;
}

const walks = fc.record({
  hasShoes: fc.boolean(),
  phase: fc.integer({ min: 0, max: 99 }).map((n) => n / 100),
  hz: fc.integer({ min: 20, max: 144 }),
  scale: fc.constantFrom(1, 0.1, 5),
  unit: fc.constant(1),
  heading: fc.integer({ min: 0, max: 6 }),
});

test.each(Object.keys(BODIES))('a model with %s walks, in whichever pose it is first seen', (name) => {
  fc.assert(
    fc.property(walks, (options) => {
      const heard = walk(BODIES[name], options);
      expect(heard.length).toBeGreaterThanOrEqual(2 * CYCLES - 2);
      expect(heard.length).toBeLessThanOrEqual(2 * CYCLES);
      for (const { kind, foot, sole, toes } of heard) {
        expect(kind).toBe('walk');
        expect(foot).toBe(sole.x > 0 ? 'left' : 'right');
        expect(toes.x).toBeCloseTo(Math.sin(options.heading));
        expect(toes.z).toBeCloseTo(Math.cos(options.heading));
      }
    }),
    { seed: 7, numRuns: 100 },
  );
});

test.each([0.1, 100])('feet alone step in a model with %d units to a metre', (unit) => {
  fc.assert(
    fc.property(walks, (options) => {
      expect(walk({}, { ...options, unit }).length).toBeGreaterThanOrEqual(2 * CYCLES - 2);
    }),
    { seed: 7, numRuns: 100 },
  );
});

test.each([
  ['nothing but its feet', 'unposed'],
  ['a torso', 'unposed'],
  ['a torso', 'lying'],
])('a model with %s walks after it was first seen %s', (name, start) => {
  fc.assert(
    fc.property(walks, (options) => {
      const steps = walk(BODIES[name], { ...options, start }).filter(({ kind }) => kind === 'walk');
      // The leap from that pose to the clip's may cost one more step.
      expect(steps.length).toBeGreaterThanOrEqual(2 * CYCLES - 3);
    }),
    { seed: 7, numRuns: 100 },
  );
});
