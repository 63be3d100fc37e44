import { Object3D } from 'three';
import { describe, expect, test } from 'vitest';
import { createFollowerSync } from '../../../../src/library/bindings/follower-sync.js';
import { floor, worldOf } from '../../world/scenes.js';
import { openApp, slab } from '../app.js';

function stepsOf(person, frame) {
  const steps = [];
  person.on('footstep', (step) => steps.push(step));
  return () => {
    for (let tick = 0; tick < 120; tick++) frame(1 / 60);
    return [...new Set(steps.splice(0).map(({ footwear, weight }) => `${footwear} ${weight}`))];
  };
}

const SOURCES = {
  async walker(options) {
    const world = await worldOf([floor()]);
    const person = world.addWalker(options);
    person.move({ x: 1.4, z: 0 });
    return { person, walk: stepsOf(person, world.step) };
  },
  async character(options) {
    const world = await worldOf([floor()]);
    const person = world.addCharacter(options);
    const walk = stepsOf(person, (seconds) => {
      person.moveTo({ x: 1.4 * world.time, y: 0, z: 0 });
      world.step(seconds);
    });
    return { person, walk };
  },
  async follower(options) {
    const object = new Object3D();
    const { footsteps } = await openApp([slab('wood'), object]);
    const person = footsteps.follow(object, options);
    const walk = stepsOf(person, (seconds) => {
      object.position.x += 1.4 * seconds;
      footsteps.update(seconds);
    });
    return { person, walk };
  },
};

describe.each(Object.entries(SOURCES))('a %s', (_, open) => {
  test('steps in shoes at 75 kg, until it changes in mid-walk', async () => {
    const { person, walk } = await open({});
    expect(walk()).toEqual(['shoes 75']);
    person.footwear = 'heels';
    person.weight = 25;
    expect(walk()).toEqual(['heels 25']);
  });

  test('refuses what nobody wears or weighs, and keeps what it had', async () => {
    const choices = 'footwear must be one of shoes, trainers, boots, heels, barefoot, not "clogs"';
    await expect(open({ footwear: 'clogs' })).rejects.toThrow(choices);
    await expect(open({ weight: 0 })).rejects.toThrow('25 to 130 kg, not 0');
    const { person, walk } = await open({ footwear: 'boots', weight: 130 });
    expect(() => Object.assign(person, { footwear: 'clogs' })).toThrow(choices);
    for (const weight of [24.9, 131, Number.NaN, '80', null])
      expect(() => Object.assign(person, { weight })).toThrow(RangeError);
    expect([person.footwear, person.weight]).toEqual(['boots', 130]);
    expect(walk()).toEqual(['boots 130']);
  });
});

test('a binding changes shoes without breaking the stride, and goes back to the default', async () => {
  async function walk(optionsAt) {
    const object = new Object3D();
    const { footsteps, run } = await openApp([slab('wood'), object]);
    const target = { object: () => object, isAtCamera: () => false, options: {}, onFootstep() {} };
    const sync = createFollowerSync(target);
    return run(6, (time) => {
      object.position.x = 1.4 * time;
      target.options = optionsAt(time);
      sync.update(footsteps, undefined, undefined);
    });
  }
  const plain = await walk(() => ({}));
  const changed = await walk((time) => (time > 2 && time < 4 ? { footwear: 'boots', weight: 90 } : {}));
  const boots = { footwear: 'boots', weight: 90 };
  expect(plain.length).toBeGreaterThan(9);
  expect(changed).toEqual(
    plain.map((step) => (step.time > 2 && step.time < 4 ? { ...step, ...boots } : step)),
  );
});
