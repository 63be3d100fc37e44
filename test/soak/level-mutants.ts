import { readFileSync } from 'node:fs';
import { createHeadlessApp } from '../support/headless-app.js';
import { requireFinite, requireFiniteDrawing, requireFiniteState } from './finite.js';

/** Keeps one entry for each key, shape and kind of body that a list uses. */
function oneOfEach(list) {
  const seen = new Set();
  return list.filter((entry) => {
    const before = seen.size;
    for (const trait of [...Object.keys(entry), entry.shape, entry.body]) seen.add(trait);
    return seen.size > before;
  });
}

/** A bundled level with every feature that it has, and few of each. */
export function shrunkLevel(name) {
  const file = JSON.parse(readFileSync(`levels/${name}`, 'utf8'));
  for (const [key, value] of Object.entries(file)) if (Array.isArray(value)) file[key] = oneOfEach(value);
  if (file.terrain) {
    file.terrain.cell = 10;
    file.terrain.scatter = oneOfEach(file.terrain.scatter).map((one) => ({ ...one, count: 2 }));
  }
  const used = [...file.props, ...(file.terrain?.scatter ?? [])].map(({ prefab }) => prefab);
  file.prefabs = Object.fromEntries(used.map((prefab) => [prefab, oneOfEach(file.prefabs[prefab])]));
  const { position } = file.spawn;
  file.primitives.push({ shape: 'box', size: [6, 0.2, 6], position: position.with(1, position[1] - 0.2) });
  return file;
}

/** Returns what opens a level file as the page does, and walks and shoots in it for a moment. */
export async function createLevelTrial(name) {
  let current = new Uint8Array();
  const app = await createHeadlessApp(() => current);
  app.device.held = { forward: 1, slot: 3, pull: true, trigger: true };
  return async (bytes) => {
    current = bytes;
    await app.places.open(name);
    app.run(0.25);
    const { spawn, sky, emitters, routes } = app.places.current.level;
    requireFinite([spawn, sky, emitters, routes], 'the level');
    requireFiniteState(app);
    requireFiniteDrawing(app, true);
  };
}
