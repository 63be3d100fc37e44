import { BoxGeometry, InstancedMesh, Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { PRESETS } from '../../../../src/library/entries/index.js';
import { box, floor, RATES, stairs, walkerIn } from '../scenes.js';

const MOVING = { body: 'moving' };
const crateAt = (x, size) =>
  box([x - size / 2, x + size / 2], [0, size], [-size / 2, size / 2], { body: 'dynamic' });

describe.each(RATES)('at %i Hz', (rate) => {
  test.each([0.5, 3, -3, -8])('stays on a lift at %f m/s, standing or walking', async (speed) => {
    const lift = box([-9, 9], [-0.2, 0], [-9, 9], MOVING);
    const { walker, go, steps } = await walkerIn([lift], rate);
    const travel = () => {
      expect(walker.grounded).toBe(true);
      expect(walker.position.y).toBeCloseTo(lift.position.y + 0.1, 2);
      lift.position.y += speed / rate;
    };
    go(0, 0, 4, travel);
    expect(steps).toEqual([]);
    go(1.4, 0, 2, travel);
    expect(walker.position.x).toBeCloseTo(2.68, 1);
  });

  test('a lift takes its rider out of a floor, and leaves it there on the way down', async () => {
    const lift = box([-1, 1], [-0.7, -0.5], [-1, 1], MOVING);
    const { walker, run, steps } = await walkerIn([floor(), lift], rate);
    run(2, () => lift.translateY(1 / rate));
    expect(walker.position.y).toBeCloseTo(1.5, 2);
    run(3, () => lift.translateY(-1 / rate));
    expect(walker.position.y).toBeCloseTo(0, 3);
    expect(steps).toEqual([]);
  });

  test('a turntable reports its turn, past a full circle', async () => {
    const table = box([-3, 3], [-0.2, 0], [-3, 3], MOVING);
    const { walker, run } = await walkerIn([table], rate, { x: 2, y: 0, z: 0 });
    run(5, () => table.rotateY(2 / rate));
    expect(walker.carriedYaw).toBeCloseTo(10, 3);
    expect(Math.hypot(walker.position.x, walker.position.z)).toBeCloseTo(2, 2);
  });

  test.each([1, 6, 15])('a thin wall at %i m/s pushes a walker that leans on it', async (speed) => {
    const wall = box([-1, -0.98], [0, 3], [-3, 3], MOVING);
    const { walker, go } = await walkerIn([floor(), wall], rate);
    go(-1.4, 0, 2, () => {
      expect(walker.position.x).toBeGreaterThan(wall.position.x + 0.15);
      wall.position.x += speed / rate;
    });
    expect(walker.position.y).toBeCloseTo(0, 3);
  });

  test('a moving wall or ceiling presses nobody through the level', async () => {
    const wall = box([-2, -1], [0, 3], [-3, 3], MOVING);
    const press = box([-30, -10], [2, 3], [-9, 9], MOVING);
    const { walker, run } = await walkerIn([floor(), box([1, 1.02], [0, 3]), wall, press], rate);
    run(3, () => {
      wall.position.x += 2 / rate;
      expect(walker.position.x).toBeLessThan(0.8);
    });
    walker.teleport({ x: -20, y: 0, z: 0 });
    run(3, () => {
      press.position.y -= 1 / rate;
      expect(walker.position.y).toBeGreaterThan(-0.01);
    });
  });

  test('a wall wipes a rider off a platform', async () => {
    const platform = box([-1, 1], [0, 0.5], [-1, 1], MOVING);
    const { walker, run } = await walkerIn([floor(), box([2, 2.02], [0.6, 3]), platform], rate, {
      x: 0,
      y: 0.5,
      z: 0,
    });
    run(4, () => platform.translateX(2 / rate));
    expect(walker.position.x).toBeLessThan(1.8);
    expect(walker.position.y).toBeCloseTo(0, 3);
  });

  test.each([0.4, 0.5, 1])('pushes a crate of %f m along without flinging it', async (size) => {
    const crate = crateAt(1.5, size);
    const { go } = await walkerIn([floor(), crate], rate);
    go(1.4, 0, 4);
    expect(crate.position.x).toBeGreaterThan(5);
    expect(crate.position.length()).toBeLessThan(8);
  });

  test('stands still on a crate, and cannot push one through a wall', async () => {
    const crate = crateAt(0, 0.8);
    const { walker, go, run, steps } = await walkerIn([floor(), crate, box([1, 1.05], [0, 3])], rate, {
      x: 0.2,
      y: 0.8,
      z: 0,
    });
    run(3);
    expect(new Vector3(0.2, 0.8, 0).distanceTo(walker.position)).toBeLessThan(0.02);
    expect(steps).toEqual([]);
    walker.teleport({ x: -2, y: 0, z: 0 });
    go(4, 0, 3);
    expect(crate.position.x).toBeCloseTo(0.6, 1);
    expect(walker.position.x).toBeLessThan(0);
  });

  test('pushes one instance of a dynamic mesh, and leaves the other', async () => {
    const crates = new InstancedMesh(new BoxGeometry(0.8, 0.8, 0.8), undefined, 2);
    crates.userData.body = 'dynamic';
    crates.position.set(1.5, 0.4, 0);
    crates.setMatrixAt(1, new Matrix4().makeTranslation(0, 0, 3));
    const { go } = await walkerIn([floor(), crates], rate);
    go(1.4, 0, 3);
    const placeOf = (id) => new Vector3().fromArray(crates.instanceMatrix.array, 16 * id + 12);
    expect(placeOf(0).x).toBeGreaterThan(1.5);
    expect(placeOf(1).distanceTo({ x: 0, y: 0, z: 3 })).toBeLessThan(0.02);
    expect(crates.instanceMatrix.version).toBeGreaterThan(0);
  });

  test.each(Object.entries(PRESETS))('the %s preset sets the rates and the jump', async (name, preset) => {
    const { walker, go, run } = await walkerIn([floor()], rate);
    walker.preset = name;
    go(preset.sprintSpeed, 0, 1 / 6);
    expect(walker.velocity.x / preset.sprintSpeed).toBeCloseTo(1 - Math.exp(-preset.acceleration / 6), 2);
    run(1);
    go(0, 0, 1 / 6);
    expect(walker.velocity.x / preset.sprintSpeed).toBeCloseTo(Math.exp(-preset.deceleration / 6), 2);
    walker.jump();
    let highest = 0;
    run(1.5, () => {
      highest = Math.max(highest, walker.position.y);
    });
    expect(highest).toBeCloseTo(preset.jumpSpeed ** 2 / (2 * 9.81), 2);
    expect(() => Object.assign(walker, { preset: 'fast' })).toThrow(/natural or arcade, not "fast"/);
    expect(walker.preset).toBe(name);
  });

  test('the same inputs give the same events, whatever another world does meanwhile', async () => {
    const scene = () => [floor(), ...stairs(0.18, 0.28, 5), crateAt(-1, 0.6), box([-3, -2], [0, 3])];
    const nodes = [await walkerIn(scene(), rate), await walkerIn(scene(), rate)];
    const random = createRandom(rate);
    for (let leg = 0; leg < 30; leg++) {
      const [x, z] = [between(random, -4, 4), between(random, -1, 1)];
      for (const { walker, go } of nodes) {
        if (leg % 5 === 0) walker.jump();
        go(x, z, 0.5);
      }
    }
    expect(nodes[0].steps.length).toBeGreaterThan(10);
    expect(nodes[0].steps).toEqual(nodes[1].steps);
  });
});
