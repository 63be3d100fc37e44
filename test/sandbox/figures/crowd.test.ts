import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createCrowd } from '../../../src/sandbox/figures/crowd.js';
import { createFigure } from '../../../src/sandbox/figures/figure.js';
import { createFigures } from '../../../src/sandbox/figures/figures.js';
import { box, floor, stairs, worldOf } from '../../library/world/scenes.js';
import { build, settle } from '../level/helpers.js';

const line = (from, to, more = {}) => ({
  points: [
    [from, 0, 0],
    [to, 0, 0],
  ],
  ...more,
});

async function crowdIn(objects, walkers, playerAt = { x: 0, y: 0, z: 50 }, rate = 60) {
  const world = await worldOf([floor(), ...objects]);
  const player = world.addWalker({ position: playerAt });
  const crowd = createCrowd(world, build({ walkers }).routes, player);
  function run(seconds, afterTick) {
    for (let tick = 0; tick < seconds * rate; tick++) {
      crowd.steer(1 / rate);
      world.step(1 / rate);
      afterTick(1 / rate);
    }
  }
  /** The first walker's position after each tick. */
  function trace(seconds) {
    const places = [];
    run(seconds, () => places.push(crowd.patrols[0].feet.clone()));
    return places;
  }
  return { ...crowd.patrols[0], crowd, player, run, trace };
}

const furthest = (places) => Math.max(...places.map(({ x }) => x));

test('goes back and forth, and waits where told', async () => {
  const points = [
    [0, 0, 0],
    [3, 0, 0],
    [3, 0, 3],
  ];
  const places = (await crowdIn([], [{ points, mode: 'pingpong', wait: [0, 0, 2] }])).trace(13);
  expect(places.filter(({ z }) => z > 2.7).length / 60).toBeCloseTo(2.2, 0);
  expect(places.every(({ x, z }) => x > 2.5 || z < 0.5)).toBe(true);
  expect(Math.min(...places.slice(400).map(({ x }) => x))).toBeLessThan(0.3);
});

test('refuses a list of waits of the wrong length', async () => {
  await expect(settle({ walkers: [line(0, 1, { wait: [1] })] })).rejects.toThrow(
    /walkers\[0\].*one wait for each/,
  );
});

test.each([0.5, 1.2, 4])('at %d m/s passes a player who stands in the way', async (speed) => {
  const player = { x: 4, y: 0, z: 0 };
  const places = (await crowdIn([], [line(0, 8, { speed })], player)).trace(12 / speed);
  expect(Math.min(...places.map((place) => place.distanceTo(player)))).toBeGreaterThan(0.5);
  expect(furthest(places)).toBeGreaterThan(7.5);
});

test('does not squeeze through a player in a corridor', async () => {
  const walls = [box([-2, 10], [0, 2], [0.4, 1]), box([-2, 10], [0, 2], [-1, -0.4])];
  expect(furthest((await crowdIn(walls, [line(0, 8)], { x: 4, y: 0, z: 0 })).trace(40))).toBeLessThan(3.5);
});

test('two who meet head on pass each other', async () => {
  const { crowd, feet, run } = await crowdIn([], [line(0, 8), line(8, 0)]);
  run(6, () => expect(feet.distanceTo(crowd.patrols[1].feet)).toBeGreaterThan(0.5));
  expect(feet.x).toBeGreaterThan(6);
});

test('finds a way round a wall', async () => {
  const { trace } = await crowdIn([box([3, 3.5], [0, 2], [-1, 1])], [line(0, 8)]);
  expect(furthest(trace(25))).toBeGreaterThan(7.5);
});

test('is put back on its route when trapped', async () => {
  const pen = [box([19, 19.5], [0, 2]), box([20.5, 21], [0, 2])];
  const { walker, trace } = await crowdIn(pen, [line(0, 8)]);
  walker.teleport({ x: 20, y: 0, z: 0 });
  expect(trace(70).at(-1).x).toBeLessThan(9);
});

test.each([
  [1.2, 60, []],
  [0.6, 90, []],
  [3.5, 72, []],
  [1.2, 90, stairs(0.17, 0.3, 8)],
])('at %d m/s and %d Hz each drawn foot lands where and when it sounds', async (speed, rate, objects) => {
  const { walker, run } = await crowdIn(objects, [line(0, 8, { speed, wait: 1 })], undefined, rate);
  const figure = createFigure(walker);
  const drawn = createFigures(['#ff0000']);
  const heard = [];
  let count = 0;
  walker.on('footstep', (step) => step.kind !== 'scuff' && step.foot !== 'both' && heard.push(step));
  function shoesNear(position) {
    drawn.draw(0, figure.pose);
    return Array.from({ length: drawn.mesh.count - 1 }, (_, i) =>
      new Vector3().setFromMatrixPosition(drawn.mesh.getMatrixAt(i, new Matrix4())),
    ).filter((centre) => centre.distanceTo(position) < 0.07);
  }
  run(18, (seconds) => {
    figure.follow(seconds);
    for (const { foot, position } of heard.splice(0)) {
      count++;
      expect(figure.pose[foot].distanceTo(position)).toBeLessThan(1e-6);
      expect(shoesNear(position)).toHaveLength(1);
      // It was still coming down a tick before, and did not leap there.
      expect(figure.before[foot].distanceTo(position)).toBeGreaterThan(0.002);
      expect(figure.before[foot].distanceTo(position)).toBeLessThan(0.25);
    }
  });
  expect(count).toBeGreaterThan(15);
});

test.each([1.4, 7])('a player at %d m/s goes round a figure, not through it', async (speed) => {
  const { player, feet, run } = await crowdIn([], [line(0, 5, { wait: 60 })], { x: 0.05, y: 0, z: 3 });
  let nearest = Infinity;
  player.move({ x: 0, z: -speed });
  run(6, () => {
    nearest = Math.min(nearest, feet.distanceTo(player.position));
  });
  expect(nearest).toBeGreaterThan(0.49);
  expect(player.position.z).toBeLessThan(-1);
});

test('two figures side by side leave no way between them, and one on another storey blocks nobody', async () => {
  const standing = [line(-0.4, -5, { wait: 60 }), line(0.4, 5, { wait: 60 })];
  const { player, crowd, run } = await crowdIn([], standing, { x: 0.02, y: 0, z: 2 });
  let nearest = Infinity;
  player.move({ x: 0, z: -3 });
  run(2, () => {
    for (const { feet } of crowd.patrols) nearest = Math.min(nearest, feet.distanceTo(player.position));
  });
  expect(nearest).toBeGreaterThan(0.49);

  const points = [0, 1].map((x) => [x, 3, 0]);
  const below = await crowdIn([box([-2, 2], [2.8, 3])], [{ points, wait: 60 }], { x: 0.01, y: 0, z: 2 });
  below.player.move({ x: 0, z: -3 });
  below.run(2, () => expect(below.player.position.x).toBeCloseTo(0.01));
  expect(below.player.position.z).toBeLessThan(-2);
});
