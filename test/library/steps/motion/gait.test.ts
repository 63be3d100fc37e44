import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createGait, createPhysicalWalk } from '../../../../src/library/steps/motion/gait.js';
import { box, floor, RATES, walkerIn } from '../../world/scenes.js';
import { atEveryRate, cadenceOf, ofKind, strides } from './gait-rates.js';

const flat = () => [floor()];

test.each([
  [0.1, 0.2, 0.5, 'walk'],
  [0.3, 0.7, 1.1, 'walk'],
  [0.7, 1.2, 1.6, 'walk'],
  [1.4, 1.7, 2.1, 'walk'],
  [3, 2.5, 3, 'run'],
  [5, 2.8, 3.4, 'run'],
  [11, 3.4, 4.6, 'run'],
  [19, 3.4, 4.6, 'run'],
])('at %f m/s, takes %f to %f steps a second', (speed, least, most, kind) =>
  atEveryRate(flat, ({ go, steps, kinds }) => {
    go(speed, 0, 10);
    expect(cadenceOf(steps)).toBeGreaterThan(least);
    expect(cadenceOf(steps)).toBeLessThan(most);
    expect(kinds()).toEqual([kind]);
  }),
);

test.each([0.05, 0.2, 0.7, 1.4, 5, 30])('the first step at %f m/s comes within 0.35 s', (speed) =>
  atEveryRate(flat, ({ world, walker, go, run, steps }) => {
    const pauses = [() => {}, () => go(0, 0, 0.8), () => [go(0, 0, 1), walker.jump(), run(0.9)]];
    for (const pause of pauses) {
      pause();
      const [start, before] = [world.time, strides(steps).length];
      go(speed, 0, 0.5);
      expect(strides(steps)[before].time - start).toBeLessThan(0.35);
    }
  }),
);

describe('fidgeting', () => {
  test.each([0.7, 1.4, 5])('after a brief halt from %f m/s, the first step is prompt again', (speed) =>
    atEveryRate(flat, ({ world, go, steps }) => {
      for (const seconds of [1, 7 / 6, 8 / 6, 9 / 6]) {
        const [start, before] = [world.time, strides(steps).length];
        go(speed, 0, seconds);
        expect(strides(steps)[before].time - start).toBeLessThan(0.35);
        go(0, 0, 1 / 3);
      }
    }),
  );

  test('small nudges add up to steps', () =>
    atEveryRate(flat, ({ walker, go, steps }) => {
      for (let tap = 0; tap < 20; tap++) {
        go(0.4, 0, 1 / 6);
        go(0, 0, 0.5);
        go(0, 0, 1 / 6);
      }
      expect(walker.position.x / steps.length).toBeLessThan(0.4);
      expect(walker.position.x / steps.length).toBeGreaterThan(0.1);
    }));

  test.each([0, 2])('jitter on the spot is silent after a walk of %i s', (seconds) =>
    atEveryRate(flat, ({ world, go, steps }) => {
      go(0.7, 0, seconds);
      const start = world.time;
      for (let turn = 0; turn < 60; turn++) go(turn % 2 ? 1.4 : -1.4, 0, 1 / 12);
      expect(steps.filter(({ time }) => time > start + 0.5)).toEqual([]);
    }),
  );

  test.each([1.4, 5, 11])('dodging to and fro at %f m/s sounds every turn', (speed) =>
    atEveryRate(flat, ({ go, steps }) => {
      for (let turn = 0; turn < 10; turn++) go(turn % 2 ? speed : -speed, 0, 2 / 3);
      expect(ofKind(steps, 'scuff')).toHaveLength(9);
      expect(strides(steps).length).toBeGreaterThanOrEqual(10);
    }),
  );

  test.each([0.5, 3])('a circle of radius %f m is a plain walk', (radius) =>
    atEveryRate(flat, ({ world, walker, run, steps, kinds }) => {
      const angle = () => (1.4 * world.time) / radius;
      run(8, () => walker.move({ x: 1.4 * Math.cos(angle()), z: 1.4 * Math.sin(angle()) }));
      expect(kinds()).toEqual(['walk']);
      expect(cadenceOf(steps)).toBeCloseTo(1.9, 1);
    }),
  );
});

test('scuffs once on stopping and once on reversing, and sneaks crouched', () =>
  atEveryRate(flat, ({ walker, go, steps }) => {
    go(1.4, 0, 2);
    go(-1.4, 0, 2);
    go(0, 0, 2);
    expect(ofKind(steps, 'scuff').map((step) => Math.floor(step.time))).toEqual([2, 4]);
    expect(steps.at(-1).time).toBeLessThan(4.4);
    walker.crouch(true);
    go(3, 0, 1);
    expect(steps.at(-1).kind).toBe('sneak');
  }));

describe('walls', () => {
  const corner = () => [floor(), box([1, 2], [0, 3]), box([-9, 2], [0, 3], [-2, -1])];

  test.each([
    [1.4, 0],
    [11, 0],
    [1.4, -1.4],
    [8, -5],
  ])('pushing at (%f, %f) is silent', (x, z) =>
    atEveryRate(corner, ({ go, steps }) => {
      go(x, z, 5);
      expect(steps.filter(({ time }) => time > 1)).toEqual([]);
    }),
  );

  test('sliding along one steps at the speed of the slide', () =>
    atEveryRate(corner, ({ go, steps }) => {
      go(4, 0.7, 10);
      const sliding = steps.filter(({ time }) => time > 1);
      expect(cadenceOf(sliding)).toBeCloseTo(1.4, 1);
      expect(sliding.every(({ kind }) => kind === 'walk')).toBe(true);
    }));
});

describe('in the air', () => {
  test('a jump sounds twice, and every longer fall lands harder', () =>
    atEveryRate(flat, ({ walker, run, steps, rate }) => {
      walker.jump();
      run(1 / rate);
      expect(steps).toHaveLength(1);
      run(0.5, () => walker.jump());
      run(1);
      for (const y of [2, 5, 12]) {
        walker.teleport({ x: 0, y, z: 0 });
        run(2);
      }
      expect(steps.map((step) => step.kind)).toEqual(['jump', 'land', 'land', 'land', 'land']);
      for (const i of [2, 3, 4]) expect(steps[i].intensity).toBeGreaterThan(steps[i - 1].intensity + 0.04);
    }));

  test('hopping is jumps and landings alone', () =>
    atEveryRate(flat, ({ walker, go, steps }) => {
      go(5, 0, 6, () => walker.jump());
      expect(steps.map((step) => step.kind).join(' ')).toMatch(/^(jump land ){6,}jump$/);
    }));

  test('teleporting is silent, standing or in mid-stride', () =>
    atEveryRate(flat, ({ walker, go, run, steps }) => {
      run(2, () => walker.teleport({ x: walker.position.x + 0.02, y: 0.1, z: 0 }));
      expect(steps).toEqual([]);
      go(4, 0, 1);
      const before = steps.length;
      walker.teleport({ x: 50, y: 0, z: 50 });
      go(0, 0, 1);
      expect(steps).toHaveLength(before);
    }));
});

describe.each(RATES)('at %i Hz', (rate) => {
  async function wander(seed) {
    const random = createRandom(seed);
    const { walker, go, steps } = await walkerIn([floor(), box([2, 4], [0, 0.2])], rate);
    const counts = [];
    for (let move = 0; move < 40; move++) {
      const speed = random() < 0.2 ? 0 : 12 * random() ** 2;
      if (random() < 0.1) walker.jump();
      go(speed * (random() - 0.5), speed * (random() - 0.5), 0.6 * random(), () =>
        counts.push(walker.stride),
      );
    }
    return { steps, rises: counts.slice(1).map((count, i) => count - counts[i]) };
  }

  test.each([1, 2, 3])('seed %i gives the same events twice, and a smooth stride', async (seed) => {
    const { steps, rises } = await wander(seed);
    expect(steps.length).toBeGreaterThan(10);
    expect((await wander(seed)).steps).toEqual(steps);
    expect(Math.min(...rises)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...rises)).toBeLessThan(20 / rate);
  });

  function follow(xAt) {
    const gait = createGait();
    const poseAt = (tick) => ({ position: { x: xAt(tick), y: 0, z: 0 }, grounded: true, crouching: false });
    gait.reset(poseAt(0));
    const feet = Array.from({ length: 2 * rate }, (_, tick) => gait.update(poseAt(tick + 1), 1 / rate)?.foot);
    return feet.filter(Boolean);
  }

  test('works from positions alone, even noisy or stalling ones', () => {
    const four = ['right', 'left', 'right', 'left'];
    expect(follow((tick) => (1.4 * tick) / rate)).toEqual(four);
    expect(follow((tick) => (1.4 * (tick - (tick % 20 === 19))) / rate)).toEqual(four);
    expect(follow((tick) => (1.4 * (tick - (tick % 2))) / rate)).toEqual(four);
    expect(follow((tick) => 0.01 * Math.sin(tick * 2))).toEqual([]);
  });
});

test.each(RATES)('at %i Hz, a real walk that stops owes no step, wherever in its stride', (rate) => {
  for (let seconds = 0.2; seconds < 1.5; seconds += 0.1) {
    const physicalWalk = createPhysicalWalk();
    const gait = createGait(physicalWalk);
    const pose = { position: { x: 0, y: 0, z: 0 }, grounded: true, crouching: false };
    const pass = (time) => Array.from({ length: time * rate }, () => gait.update(pose, 1 / rate)?.kind);
    gait.reset(pose);
    // The head travels for longer than a step, and no real foot is seen to land.
    physicalWalk.velocity.set(1.2, 0, 0);
    const walked = pass(seconds);
    physicalWalk.velocity.set(0, 0, 0);
    expect([...walked, ...pass(1)].filter(Boolean)).toEqual([]);
  }
});
