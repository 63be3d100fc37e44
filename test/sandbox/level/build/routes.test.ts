import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createWorld } from '../../../../src/library/entries/index.js';
import { SURFACES } from '../../../../src/library/surfaces/names.js';
import { followRoute } from '../../../support/follow-route.js';
import { loadFromDisk } from '../helpers.js';

const TICK_SECONDS = 1 / 72;
/** What a level's route must meet, beyond the claims of its points, and how soon. */
const PROMISES = {
  'garden.json': { surfaces: SURFACES, seconds: 120 },
  'ruins.json': { surfaces: ['grass', 'dirt', 'sand', 'snow', 'stone'] },
  'station.json': { surfaces: ['metal', 'grate', 'glass', 'tile'] },
};

test.each(readdirSync('levels').filter((name) => name.endsWith('.json')))(
  'the route of %s can be walked, and meets the surfaces it claims',
  async (name) => {
    const level = await loadFromDisk(`levels/${name}`);
    expect(level.warnings).toEqual([]);
    expect(level.route.length, 'it has a route').toBeGreaterThan(1);
    const world = await createWorld(level.root, { surfaces: level.surfaces });
    const walker = world.addWalker({ position: level.spawn.position });
    walker.on('teleport', () => expect.fail('fell out of the level'));
    const tour = followRoute(world, walker, level.route);
    while (tour.steer()) {
      level.motion.tick(world.time + TICK_SECONDS);
      world.step(TICK_SECONDS);
    }
    const { surfaces = [], seconds = 300 } = PROMISES[name] ?? {};
    expect(tour.missed()).toEqual([]);
    expect(surfaces.filter((surface) => !tour.heard.flat().includes(surface))).toEqual([]);
    expect(world.time).toBeLessThan(seconds);
    world.dispose();
  },
  60_000,
);
