import { beforeAll, expect, test } from 'vitest';
import { createWorld } from '../../../src/library/entries/index.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { decors } from '../../../src/sandbox/level/build/material-spec.js';
import { loadFromDisk } from './helpers.js';

const TICK_SECONDS = 1 / 60;
const SPEED = 1.4;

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

test('straight ahead, the surface changes within five steps and the boardwalk leads to the rug', async () => {
  expect(level.warnings).toEqual([]);
  const steps = await walk([[0, -17]]);
  expect([...new Set(steps.slice(0, 5))]).toEqual(['stone', 'gravel']);
  expect([...new Set(steps)]).toEqual(['stone', 'gravel', 'wood', 'tile', 'carpet']);
});

test('every surface is named on a sign', () => {
  const words = decors.get(level.root).signTexts.flatMap(({ text }) => text.toLowerCase().split(/\s/));
  expect(words).toEqual(expect.arrayContaining([...SURFACES]));
});

test('running and jumping at the hedge never leads out', async () => {
  const world = await createWorld(level.root);
  const walkers = Array.from({ length: 24 }, (_, index) => {
    const [x, z] = [Math.sin, Math.cos].map((part) => part((index * Math.PI) / 12));
    const walker = world.addWalker({ position: { x: 21 * x, y: 0.1, z: 21 * z } });
    walker.move({ x: 6 * x + z, z: 6 * z - x });
    return walker;
  });
  for (let tick = 0; tick < 240; tick++) {
    for (const walker of walkers) walker.jump();
    world.step(TICK_SECONDS);
  }
  for (const { position } of walkers) expect(Math.hypot(position.x, position.z)).toBeLessThan(22);
  world.dispose();
});
