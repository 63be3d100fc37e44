import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createWorld } from '../../../../src/library/entries/index.js';
import { internalsOf } from '../../../../src/library/world/world.js';
import { createPathFollower } from '../../../../src/sandbox/level/format/path.js';
import { followRoute } from '../../../support/follow-route.js';
import { box, build, meshesOf } from '../helpers.js';

const TICK = 1 / 60;
const floor = box([0, -1, 0], [60, 1, 60]);
const crate = [
  box([0, 0, 0], [1, 1, 1], { surface: 'wood' }),
  box([0, 0.4, 0], [1.04, 0.2, 1.04], { surface: 'wood', body: 'none' }),
];

async function open(file, position = { x: 0, y: 0, z: 0 }) {
  const level = build({ prefabs: { crate }, ...file });
  const world = await createWorld(level.root);
  const walker = world.addWalker({ position });
  function run(seconds) {
    for (let tick = 0; tick < seconds / TICK; tick++) {
      level.motion.tick(world.time + TICK);
      world.step(TICK);
    }
  }
  return { level, world, walker, run };
}

const instanced = (level) => meshesOf(level.root).filter((mesh) => mesh.isInstancedMesh);
function drawnAt(level, alpha) {
  level.motion.draw(alpha);
  return new Vector3().setFromMatrixPosition(instanced(level)[0].getMatrixAt(0, new Matrix4()));
}

test('a path with a wait rests at each point, and its velocity is that of its position', () => {
  const points = [new Vector3(), new Vector3(0, 4, 0)];
  const lift = createPathFollower({ points, speed: 1, wait: 2 });
  const at = (seconds) => {
    lift.seek(seconds);
    return lift.position.y;
  };
  expect([0, 2, 4, 6, 8, 10, 12].map(at)).toEqual([0, 0, 2, 4, 4, 2, 0]);
  for (let seconds = 0; seconds < 12; seconds += 0.37) {
    expect((at(seconds + 1e-4) - at(seconds)) / 1e-4).toBeCloseTo(lift.velocity.y, 2);
  }
});

test('fifty crates are one mesh, and a pushed one is drawn where it went', async () => {
  const repeat = { count: 25, step: [1.1, 0, 0] };
  const props = [-2, 5].map((z) => ({ prefab: 'crate', body: 'dynamic', position: [0, 0, z], repeat }));
  const { level, world, walker, run } = await open({ primitives: [floor], props });
  expect(instanced(level).map(({ count }) => count)).toEqual([50]);
  walker.move({ x: 0, z: -1.4 });
  run(3);
  expect(drawnAt(level, 1).z).toBeLessThan(-3);
  expect(world.surfaceAt(drawnAt(level, 1).setY(1.2)).surface).toBe('wood');
});

test('a mass is stated, or comes from size and surface', async () => {
  const { world } = await open({
    primitives: [floor, box([9, 0, 0], [1, 1, 1], { surface: 'stone', body: 'dynamic' })],
    props: [{}, { mass: 7 }, { scale: 2 }].map((more, index) => ({
      prefab: 'crate',
      body: 'dynamic',
      position: [3 * index, 0, 5],
      ...more,
    })),
  });
  expect(internalsOf(world).physics.movers.map(({ body }) => Math.round(body.mass()))).toEqual([
    150, 50, 7, 400,
  ]);
});

test('a platform is drawn under its rider at every moment between ticks', async () => {
  const path = {
    points: [
      [0, 0, 0],
      [6, 3, 0],
    ],
    speed: 2,
    wait: 0.5,
  };
  const { level, walker, run } = await open({ primitives: [box([0, -0.2, 0], [2, 0.2, 2], { path })] });
  let farthest = 0;
  for (let tick = 0; tick < 400; tick++) {
    const before = walker.position;
    run(TICK);
    const alpha = (tick * 0.37) % 1;
    const feet = new Vector3().lerpVectors(before, walker.position, alpha);
    expect(feet.distanceTo(drawnAt(level, alpha))).toBeCloseTo(0.2, 2);
    farthest = Math.max(farthest, feet.x);
  }
  expect(farthest).toBeCloseTo(6, 1);
});

test('a spinning floor turns its rider', async () => {
  const { walker, run } = await open(
    { primitives: [box([0, -1, 0], [6, 1, 6], { spin: 45 })] },
    { x: 2, y: 0, z: 0 },
  );
  run(2);
  expect(walker.carriedYaw).toBeCloseTo(Math.PI / 2, 1);
  expect(walker.position.z).toBeCloseTo(-2, 1);
});

test('motion that contradicts the body is refused', () => {
  expect(() => build({ primitives: [{ ...floor, body: 'dynamic', spin: 5 }] })).toThrow(
    /test\.json.*"moving"/,
  );
  expect(() => build({ primitives: [{ ...floor, mass: 5 }] })).toThrow(/test\.json.*"dynamic"/);
});

test('a route is followed under a low beam, reports a false claim, and fails at a wall', async () => {
  const primitives = [floor, box([0, 1.3, -3], [9, 1, 2]), box([0, 0, -8], [9, 3, 1])];
  const { world, walker, run } = await open({ primitives });
  const tour = followRoute(world, walker, [
    [0, 0, -6, { surface: 'snow' }],
    [0, 0, -10],
  ]);
  expect(() => {
    while (tour.steer()) run(TICK);
  }).toThrow(/Stuck.*route\[1\]/);
  expect(tour.missed()).toEqual([expect.stringContaining('claims snow')]);
});
