import { beforeAll, expect, test } from 'vitest';
import { createWorld } from '../../src/index.js';
import { SURFACES } from '../../src/surfaces/names.js';
import { loadFromDisk } from './helpers.js';

const TICK_SECONDS = 1 / 60;
const SPEED = 1.4;
const LOOP_RADIUS = 10;

let level: Awaited<ReturnType<typeof loadFromDisk>>;
beforeAll(async () => {
  level = await loadFromDisk('levels/garden.json');
});

/** Walks from the spawn through (x, z) points and lists the surface of each step. */
async function walk(route) {
  const world = await createWorld(level.root);
  const walker = world.addWalker({ position: level.spawn.position });
  const steps = [];
  walker.on('footstep', ({ surface }) => steps.push(surface));
  for (const [x, z] of route) {
    const left = () => Math.hypot(x - walker.position.x, z - walker.position.z);
    for (let tick = 0; tick < 2000 && left() > 0.2; tick++) {
      walker.move({
        x: ((x - walker.position.x) * SPEED) / left(),
        z: ((z - walker.position.z) * SPEED) / left(),
      });
      world.step(TICK_SECONDS);
    }
    expect(left(), `stuck on the way to ${x}, ${z}`).toBeLessThanOrEqual(0.2);
  }
  world.dispose();
  return steps;
}

function loop(fromDegrees, toDegrees) {
  return Array.from({ length: (toDegrees - fromDegrees) / 10 + 1 }, (_, index) => {
    const radians = ((fromDegrees + index * 10) * Math.PI) / 180;
    return [Math.sin(radians) * LOOP_RADIUS, Math.cos(radians) * LOOP_RADIUS];
  });
}

test('straight ahead, the surface changes within five steps and the boardwalk leads to the rug', async () => {
  expect(level.warnings).toEqual([]);
  const steps = await walk([[0, -17]]);
  expect([...new Set(steps.slice(0, 5))]).toEqual(['stone', 'gravel']);
  expect([...new Set(steps)]).toEqual(['stone', 'gravel', 'wood', 'tile', 'carpet']);
});

test('the loop and the pavilion pass every surface', async () => {
  const steps = await walk([...loop(0, 180), [0, -17], ...loop(180, 360)]);
  const boardwalk = await walk([[0, 0]]);
  expect(new Set([...steps, ...boardwalk])).toEqual(new Set(SURFACES));
});
