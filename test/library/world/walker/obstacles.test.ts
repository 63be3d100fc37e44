import { CylinderGeometry, Group, Mesh, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { box, floor, RATES, ramp, stairs, walkerIn } from '../scenes.js';

const radians = (degrees) => (degrees * Math.PI) / 180;
const WIDE = [-150, 150];

function turned(degrees, ...objects) {
  const group = new Group().add(...objects);
  group.rotation.y = radians(degrees);
  return group;
}

describe.each(RATES)('at %i Hz', (rate) => {
  test.each([0.2, 0.35, 0.38, 0.4, 0.5, 0.7])(
    'a step of %f m is the same at any speed and angle',
    async (rise) => {
      const { walker, go } = await walkerIn([floor(), box([0.5, 150], [0, rise], WIDE)], rate);
      for (const speed of [0.3, 1.6, 4, 11])
        for (const angle of [0, 30, 60, 80].map(radians)) {
          walker.teleport({ x: 0, y: 0, z: 0 });
          go(speed * Math.cos(angle), speed * Math.sin(angle), 0.2 + 1 / (speed * Math.cos(angle)));
          expect(walker.position.y, `${speed} m/s, ${angle} rad`).toBeCloseTo(rise > 0.35 ? 0 : rise, 3);
        }
    },
  );

  test.each([
    [0.18, 0.25],
    [0.2, 0.2],
    [0.3, 0.3],
    [0.35, 0.35],
    [0.35, 0.28],
  ])('stairs of %f by %f m keep their speed and the ground', async (rise, run) => {
    const { walker, go, kinds } = await walkerIn([floor(), ...stairs(rise, run, 12)], rate);
    for (const speed of [0.7, 4, 11]) {
      walker.teleport({ x: 0, y: 0, z: 0 });
      go(speed, 0, 6 / speed + 1 / 12);
      expect(walker.position.x, `${speed} m/s`).toBeGreaterThan(0.9 * 6);
      go(-speed, 0, 6 / speed + 0.3, () => expect(walker.grounded).toBe(true));
      expect(walker.position.y).toBeCloseTo(0, 3);
    }
    expect(kinds()).not.toContain('land');
  });

  test.each([46, 50, 60, 80])('%i degrees yields to no zig-zag or jump', async (degrees) => {
    const { walker, world, run } = await walkerIn([floor(), ramp(degrees)], rate);
    for (const jumping of [false, true])
      for (const speed of [1.6, 11]) {
        walker.teleport({ x: 0, y: 0, z: 0 });
        let highest = 0;
        run(5, () => {
          walker.move({ x: speed * 0.7, z: speed * 0.7 * Math.sign(Math.sin(world.time * 7)) });
          if (jumping) walker.jump();
          highest = Math.max(highest, walker.position.y);
        });
        expect(highest, `${speed} m/s`).toBeLessThan(jumping ? 1.2 : 0.05);
      }
  });

  test.each([46, 60])('the gully between two slopes of %i degrees is no trap', async (degrees) => {
    const sides = [0, 180].map((yaw) => turned(yaw, ramp(degrees)));
    for (const side of sides) side.children[0].position.x = 0;
    const { walker, go, run } = await walkerIn(sides, rate, { x: 1, y: 3, z: 0 });
    run(3);
    go(0, 1.6, 2, () => expect(walker.grounded).toBe(true));
    expect(walker.position.z).toBeGreaterThan(2.5);
    expect(walker.position.y).toBeGreaterThan(-0.05);
  });

  test('a jump up a walkable slope at a sprint stays above it and lands', async () => {
    const { walker, go, run } = await walkerIn([floor(), ramp(40)], rate);
    go(11, 0, 0.3);
    walker.jump();
    run(0.9, () =>
      expect(walker.position.y).toBeGreaterThan((walker.position.x - 1) * Math.tan(radians(40)) - 0.05),
    );
    expect(walker.grounded).toBe(true);
    expect(walker.position.x).toBeGreaterThan(9);
  });

  test.each([10, 30, 60, 120])('rests in a corner of %i degrees and walks out again', async (degrees) => {
    const walls = [-1, 1].map((side) => turned((side * degrees) / 2, box([-20, 0.1], [0, 3], [-0.01, 0.01])));
    const { walker, go, run, steps } = await walkerIn([floor(), ...walls], rate, { x: -6, y: 0, z: 0.1 });
    go(11, 0.3, 2);
    steps.length = 0;
    const { x } = walker.position;
    expect(x).toBeCloseTo(-0.265 / Math.sin(radians(degrees / 2)), 0);
    run(2, () => expect(Math.hypot(walker.velocity.x, walker.velocity.z)).toBeLessThan(0.02));
    expect(steps).toEqual([]);
    go(-2, 0, 1.5);
    expect(walker.position.x).toBeLessThan(x - 1.5);
  });

  test('glides along a wall of many panels and round the inside of a tower', async () => {
    const panels = Array.from({ length: 40 }, (_, i) => box([0.3, 0.5], [0, 3], [i / 2 - 1, i / 2 - 0.5]));
    const tower = new Mesh(new CylinderGeometry(3, 3, 6, 48, 4, true)).translateX(-20);
    const { walker, go, run } = await walkerIn([floor(), ...panels, tower], rate);
    go(2, 2, 1);
    run(6, () => expect(walker.velocity.z).toBeGreaterThan(1.9));
    walker.teleport({ x: -17.3, y: 0, z: 0 });
    const circle = () => {
      const angle = Math.atan2(walker.position.z, walker.position.x + 20) + 1;
      walker.move({ x: 2 * Math.cos(angle), z: 2 * Math.sin(angle) });
    };
    run(1, circle);
    run(6, () => {
      circle();
      expect(Math.hypot(walker.velocity.x, walker.velocity.z)).toBeGreaterThan(1.3);
    });
  });

  test.each([11, 40, 300])('a single plane holds from either side at %i m/s', async (speed) => {
    const planes = [-3, 3].map((x) =>
      new Mesh(new PlaneGeometry(900, 20).rotateY(Math.PI / 2)).translateX(x),
    );
    const { walker, go } = await walkerIn([floor(), ...planes], rate);
    for (const side of [1, -1, 1, -1]) {
      go(side * speed, side, 1.5, () => expect(Math.abs(walker.position.x)).toBeLessThan(2.76));
      expect(walker.position.x * side).toBeGreaterThan(2.7);
      walker.jump();
    }
  });

  test.each([0.2, 0.4, 0.5])(
    'a thin barrier %f m high is stepped over only if it is a step',
    async (height) => {
      const { walker, go } = await walkerIn([floor(), box([1, 1.02], [0, height])], rate);
      for (const speed of [1, 11]) {
        walker.teleport({ x: 0, y: 0, z: 0 });
        go(speed, 0, 3);
        expect(walker.position.x > 1).toBe(height < 0.35);
      }
    },
  );

  test('passes a 70 cm doorway with a sill at a sprint and at a slant', async () => {
    const frame = [
      [-9, -0.35],
      [0.35, 9],
    ].map((z) => box([2, 2.2], [0, 3], z));
    const { walker, go } = await walkerIn(
      [floor(), ...frame, box([2, 2.2], [2, 3]), box([2, 2.2], [0, 0.1])],
      rate,
    );
    for (const speed of [1.6, 11])
      for (const slant of [0, 0.3, -0.6]) {
        walker.teleport({ x: 0, y: 0, z: -2 * slant });
        go(speed, speed * slant, 0.3 + 4 / speed);
        expect(walker.position.x).toBeGreaterThan(3);
      }
  });

  test.each([0.02, 0.1, 0.2])('walks across and along gaps of %f m over a drop', async (gap) => {
    const planks = Array.from({ length: 40 }, (_, i) =>
      box([gap / 2, gap / 2 + 0.15], [-0.04, 0]).translateX((i - 3) * (gap + 0.15)),
    );
    const { walker, go } = await walkerIn(planks, rate);
    for (const [x, z] of [
      [0, 1],
      [1, 0],
      [4, 4],
    ]) {
      walker.teleport({ x: 0, y: 0, z: 0 });
      go(x, z, 1.2, () => expect(walker.grounded && Math.abs(walker.position.y) < 1e-3).toBe(true));
    }
  });

  test('a jump under a ceiling stops at it, and comes straight down', async () => {
    const { walker, go, kinds } = await walkerIn([floor(), box([-20, 20], [2, 2.01])], rate);
    walker.jump();
    go(4, 0, 0.4, () => expect(walker.position.y).toBeLessThan(0.251));
    expect(walker.grounded).toBe(true);
    expect(kinds()).toContain('jump');
  });

  test.each([0.5, 0.7])('jumps on to a ledge of %f m, and falls off it', async (height) => {
    const { walker, go, run } = await walkerIn([floor(), box([1, 9], [0, height])], rate);
    go(1.6, 0, 1);
    walker.jump();
    run(1.5);
    expect(walker.position.y).toBeCloseTo(height, 3);
    go(-0.3, 0, 10);
    expect(walker.position.y).toBeCloseTo(0, 3);
  });

  test.each([-0.6, -0.3, -0.01, 0.01, 0.3, 2])('starting %f m off the floor ends on it', async (y) => {
    for (const ground of [floor(), new Mesh(new PlaneGeometry(9, 9).rotateX(-Math.PI / 2))]) {
      const { walker, run } = await walkerIn([ground], rate, { x: 0, y, z: 0 });
      run(1);
      expect(walker.position.y).toBeCloseTo(0, 3);
      expect(walker.grounded).toBe(true);
    }
  });

  test.each([
    ['a thin wall', () => box([-0.05, 0.05], [0, 3])],
    ['a thick wall', () => box([-0.3, 0.5], [0, 3])],
    ['a pillar', () => box([-0.2, 0.2], [0, 3], [-0.2, 0.2])],
    ['a crate', () => box([-0.5, 0.5], [0, 1], [-0.5, 0.5])],
    ['a table', () => box([-1, 1], [0.7, 0.75], [-1, 1])],
  ])('a teleport into %s ends outside it', async (_, make) => {
    const { walker, go, run } = await walkerIn([floor(), make()], rate, { x: 5, y: 0, z: 0 });
    walker.teleport({ x: 0, y: 0, z: 0 });
    run(1);
    expect(walker.position.y).toBeGreaterThan(-0.001);
    go(walker.position.x < 0 ? -2 : 2, 0, 2);
    expect(Math.abs(walker.position.x)).toBeGreaterThan(3);
    expect(walker.position.y).toBeCloseTo(0, 3);
  });
});
