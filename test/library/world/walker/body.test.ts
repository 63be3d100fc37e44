import { Group, Mesh, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { box, floor, RATES, ramp, stairs, walkerIn } from '../scenes.js';

describe.each(RATES)('at %i Hz', (rate) => {
  test('never stalls on a flat floor', async () => {
    const { walker, go } = await walkerIn(
      [new Mesh(new PlaneGeometry(300, 300, 80, 80).rotateX(-Math.PI / 2))],
      rate,
    );
    go(1.2, 0.5, 1);
    let slowest = Infinity;
    go(1.2, 0.5, 5000 / rate, () => {
      slowest = Math.min(slowest, walker.velocity.x);
    });
    expect(slowest).toBeCloseTo(1.2, 3);
  });

  test.each([0.7, 1.6, 4, 11])('keeps %f m/s up and down stairs, with no landing', async (speed) => {
    const { walker, go, kinds } = await walkerIn([floor(), ...stairs(0.18, 0.28, 20)], rate);
    go(speed, 0, 10 / speed + 0.1);
    expect(walker.position.x).toBeGreaterThan(9.7);
    expect(walker.position.y).toBeCloseTo(3.6, 3);
    go(-speed, 0, 10 / speed + 0.3, () => expect(walker.grounded).toBe(true));
    expect(walker.position.y).toBeCloseTo(0, 3);
    expect(kinds()).not.toContain('land');
  });

  test.each([0.3, 1.6, 11])('climbs 35 cm but not 40 at %f m/s', async (speed) => {
    const { walker, go } = await walkerIn([floor(), box([1, 9], [0, 0.35]), box([2, 9], [0, 0.75])], rate);
    go(speed, 0, 9);
    expect(walker.position.y).toBeCloseTo(0.35, 3);
    expect(walker.position.x).toBeGreaterThan(1.7);
    expect(walker.position.x).toBeLessThan(2);
  });

  test.each([1.6, 11])('walks up and down 45 degrees at %f m/s', async (speed) => {
    const { walker, go } = await walkerIn([floor(), ramp(45)], rate);
    go(speed, 0, 8 / speed + 0.1);
    expect(walker.position.y).toBeGreaterThan(6.8);
    go(-speed, 0, 10 / speed + 0.3, () => expect(walker.grounded).toBe(true));
    expect(walker.position.y).toBeCloseTo(0, 3);
  });

  test.each([47, 55, 70])('goes along %i degrees, and cannot walk or jump up it', async (degrees) => {
    const { walker, go } = await walkerIn([floor(), ramp(degrees)], rate);
    go(2, 1, 3, () => expect(walker.position.y).toBeLessThan(0.05));
    expect(walker.position.z).toBeGreaterThan(2.8);
    go(4, 0, 6, () => {
      walker.jump();
      expect(walker.position.y).toBeLessThan(1.3);
    });
  });

  test('slides down a steep slope to the floor', async () => {
    const { walker, run } = await walkerIn([floor(), ramp(55)], rate, { x: 4, y: 5, z: 0 });
    run(3);
    expect(walker.position.y).toBeCloseTo(0, 3);
    expect(walker.grounded).toBe(true);
  });

  test('slides along a wall at full speed, and rests in its corner', async () => {
    const { walker, go, steps } = await walkerIn(
      [floor(), box([1, 1.02], [0, 3]), box([-5, 5], [0, 3], [12, 13])],
      rate,
    );
    go(1, 1, 1);
    go(1, 1, 9, () => expect(walker.velocity.z).toBeGreaterThan(0.95));
    go(11, 11, 2);
    steps.length = 0;
    go(11, 11, 3);
    expect(walker.position.x).toBeCloseTo(0.75, 1);
    expect(walker.position.z).toBeCloseTo(11.75, 1);
    expect(steps).toEqual([]);
  });

  test('passes a 70 cm doorway, entering off centre', async () => {
    const walls = [
      box([1, 1.2], [0, 3], [-9, -0.15]),
      box([1, 1.2], [0, 3], [0.55, 9]),
      box([1, 1.2], [2, 3]),
    ];
    const { walker, go } = await walkerIn([floor(), ...walls], rate);
    go(1.4, 0, 3);
    expect(walker.position.x).toBeGreaterThan(3.5);
  });

  test('crosses the gaps of a boardwalk level, sounding the planks', async () => {
    const planks = Array.from({ length: 30 }, (_, i) =>
      box([i * 0.28 - 1, i * 0.28 - 0.8], [0, 0.2], [-1, 1], { surface: 'wood' }),
    );
    const { walker, go, steps } = await walkerIn([floor(), ...planks], rate, { x: 0, y: 0.2, z: 0 });
    go(1, 0, 6, () => expect(walker.position.y).toBeCloseTo(0.2, 3));
    expect(new Set(steps.map((step) => step.surface))).toEqual(new Set(['wood']));
  });

  test('needs to crouch under a low ceiling, and stays down until clear', async () => {
    const { walker, go } = await walkerIn([floor(), box([1, 4], [1.2, 1.3])], rate);
    go(1, 0, 2);
    expect(walker.position.x).toBeLessThan(1);
    walker.crouch(true);
    go(1, 0, 1);
    walker.crouch(false);
    walker.jump();
    go(1, 0, 1, () => expect(walker.position.y + walker.height).toBeLessThan(1.201));
    go(1, 0, 3);
    expect(walker.height).toBe(1.75);
  });

  test('lands on a thin floor from a great height', async () => {
    const { walker, run, kinds } = await walkerIn(
      [new Mesh(new PlaneGeometry(9, 9).rotateX(Math.PI / 2))],
      rate,
      { x: 0, y: 200, z: 0 },
    );
    run(8);
    expect(walker.position.y).toBeCloseTo(0, 3);
    expect(kinds()).toEqual(['land']);
  });

  test('rides a turning, rising, travelling platform in silence', async () => {
    const platform = new Group().add(box([-3, 3], [-0.2, 0], [-3, 3]), box([2.3, 2.4], [0, 1], [-3, 3]));
    platform.userData.body = 'moving';
    const { walker, world, run, steps } = await walkerIn([platform], rate, { x: 2, y: 0, z: 0 });
    run(4, () => {
      platform.position.set(3 * world.time, 2 * Math.sin(2 * world.time), 0);
      platform.rotation.y = world.time;
    });
    expect(
      platform.localToWorld(platform.position.clone().set(2, 0, 0)).distanceTo(walker.position),
    ).toBeLessThan(0.02);
    expect(steps).toEqual([]);
  });

  test('a jump on a travelling lift comes down on the same spot', async () => {
    const lift = box([-1, 1], [-0.2, 0], [-1, 1], { body: 'moving' });
    const { walker, run, kinds } = await walkerIn([lift], rate);
    const travel = () => lift.position.addScaledVector({ x: 3, y: 2, z: 0 }, 1 / rate);
    run(1, travel);
    walker.jump();
    run(2, travel);
    expect(walker.position.x).toBeCloseTo(lift.position.x, 0);
    expect(walker.position.y).toBeCloseTo(lift.position.y + 0.1, 2);
    expect(kinds()).toEqual(['jump', 'land']);
  });

  test('is shoved aside by a moving wall, without steps', async () => {
    const wall = box([-2, -1], [0, 3], [-3, 3], { body: 'moving' });
    const { walker, run, steps } = await walkerIn([floor(), wall], rate);
    run(3, () => {
      wall.position.x += 1 / rate;
    });
    expect(walker.position.x).toBeCloseTo(2.25, 1);
    expect(steps).toEqual([]);
  });

  test('pushes a crate, whose object follows', async () => {
    const crate = box([1, 1.8], [0, 0.8], [-0.4, 0.4], { body: 'dynamic' });
    const { walker, go, run } = await walkerIn([floor(), crate], rate);
    run(3);
    go(1.4, 0, 3);
    expect(crate.position.x).toBeGreaterThan(3);
    expect(walker.position.x).toBeLessThan(crate.position.x);
  });

  test('can jump out of a crack too narrow to fall through', async () => {
    const { walker, go, run } = await walkerIn([box([-9, -0.2], [-5, 0]), box([0.2, 9], [-5, 0])], rate);
    run(2);
    expect(walker.grounded).toBe(true);
    walker.jump();
    go(1.4, 0, 2);
    expect(walker.position.x).toBeGreaterThan(1);
    expect(walker.position.y).toBeCloseTo(0, 3);
  });

  test('returns to its start after falling out of the level', async () => {
    const { walker, go, run, kinds } = await walkerIn([box([-1, 1], [-1, 0])], rate);
    const teleports = [];
    walker.on('teleport', (position) => teleports.push(position));
    go(2, 0, 1);
    walker.move({ x: 0, z: 0 });
    run(3);
    expect(teleports).toEqual([walker.position]);
    expect(walker.position.x).toBe(0);
    expect(kinds()).toEqual(['walk']);
  });
});
