import { describe, expect, test } from 'vitest';
import { createGait } from '../../src/walker/gait.js';
import { box, floor, RATES, stairs, walkerIn } from './scenes.js';

test.each([
  [0.7, 1.2, 1.6, 'walk'],
  [1.4, 1.7, 2.1, 'walk'],
  [3, 2.5, 3, 'run'],
  [5, 2.8, 3.4, 'run'],
  [11, 3.4, 4.6, 'run'],
  [18, 3.4, 4.6, 'run'],
])('at %f m/s, takes %f to %f steps a second at every rate', async (speed, least, most, kind) => {
  const counts = [];
  for (const rate of RATES) {
    const { go, steps } = await walkerIn([floor()], rate);
    go(speed, 0, 10);
    const cadence = (steps.length - 2) / (steps.at(-1).time - steps[1].time);
    expect(cadence).toBeGreaterThan(least);
    expect(cadence).toBeLessThan(most);
    expect(steps[0].time).toBeLessThan(0.35);
    expect(steps.at(-1).kind).toBe(kind);
    expect(steps.slice(1).every((step, i) => step.foot !== steps[i].foot)).toBe(true);
    counts.push(steps.length);
  }
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
});

describe.each(RATES)('at %i Hz', (rate) => {
  test('is silent standing and teleporting', async () => {
    const { walker, run, steps } = await walkerIn([floor()], rate);
    run(2, () => walker.teleport({ x: walker.position.x + 0.02, y: 0.1, z: 0 }));
    run(2);
    expect(steps).toEqual([]);
  });

  test('sounds the surface under each foot along a border', async () => {
    const sides = [
      box([-9, 0], [-1, 0], [-20, 20], { surface: 'grass' }),
      box([0, 9], [-1, 0], [-20, 20], { surface: 'wood' }),
    ];
    const { go, steps } = await walkerIn(sides, rate);
    go(0, -1.4, 4);
    expect(new Set(steps.map((step) => `${step.foot} ${step.surface}`))).toEqual(
      new Set(['left grass', 'right wood']),
    );
  });

  test('a foot over a ledge sounds what the body stands on', async () => {
    const kerb = box([-9, 0.03], [0, 0.2], [-20, 20], { surface: 'metal' });
    const { go, steps } = await walkerIn([floor(), kerb], rate, { x: 0, y: 0.2, z: 0 });
    go(0, 1.4, 4);
    expect(new Set(steps.map((step) => step.surface))).toEqual(new Set(['metal']));
  });

  test('a jump sounds twice, and a longer fall lands harder', async () => {
    const { walker, run, steps } = await walkerIn([floor()], rate);
    walker.jump();
    run(0.5, () => walker.jump());
    run(1);
    walker.teleport({ x: 0, y: 3, z: 0 });
    run(2);
    expect(steps.map((step) => step.kind)).toEqual(['jump', 'land', 'land']);
    expect(steps[2].intensity).toBeGreaterThan(steps[1].intensity + 0.1);
  });

  test('scuffs once on stopping and once on reversing, and sneaks crouched', async () => {
    const { walker, go, steps } = await walkerIn([floor()], rate);
    go(1.4, 0, 2);
    go(-1.4, 0, 2);
    go(0, 0, 2);
    expect(steps.filter((step) => step.kind === 'scuff').map((step) => Math.floor(step.time))).toEqual([
      2, 4,
    ]);
    expect(steps.at(-1).time).toBeLessThan(4.3);
    walker.crouch(true);
    go(0.9, 0, 1);
    expect(steps.at(-1).kind).toBe('sneak');
  });

  test('takes shorter strides on stairs', async () => {
    const flat = await walkerIn([floor()], rate);
    const climb = await walkerIn([floor(), ...stairs(0.18, 0.28, 40)], rate);
    flat.go(1.4, 0, 8);
    climb.go(1.4, 0, 8);
    expect(climb.steps.length).toBeGreaterThan(flat.steps.length + 2);
  });
});

test('works from positions alone', () => {
  const gait = createGait();
  const poseAt = (x) => ({ position: { x, y: 0, z: 0 }, grounded: true, crouching: false });
  gait.reset(poseAt(0));
  const feet = Array.from(
    { length: 180 },
    (_, tick) => gait.update(poseAt((1.4 * (tick + 1)) / 90), 1 / 90)?.foot,
  );
  expect(feet.filter(Boolean)).toEqual(['right', 'left', 'right', 'left']);
});
