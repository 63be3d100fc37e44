import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createWorld } from '../../src/library/world/world.js';
import { openModel } from './corpus-level.js';
import { CORPUS_SCENES } from './corpus-scenes.js';

/** Rows of a scene's name or path, a point in its own units, and every acceptable surface. */
export function readPoints(path) {
  const rows = readFileSync(path, 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([scene, x]) => !scene.startsWith('#') && Number.isFinite(Number(x)));
  return rows.map(([scene, x, y, z, want]) => ({
    file: CORPUS_SCENES.find(({ name }) => name === scene)?.file ?? scene,
    point: [x, y, z].map(Number),
    want: want.trim().split('|'),
  }));
}

/** Opens each scene as the page does, and names the floor at its points. */
export async function namePoints(points, folder) {
  const named = [];
  for (const file of new Set(points.map((point) => point.file))) {
    const { root, surfaces, fit } = await openModel(resolve(folder, file), {}, true);
    const world = await createWorld(root, { surfaces });
    for (const one of points.filter((point) => point.file === file)) {
      const [x, y, z] = one.point.map((value) => value * fit.scale);
      const at = fit.up === 'z' ? { x, y: z, z: -y } : { x, y, z };
      const { surface, source } = world.surfaceAt({ ...at, y: at.y + 0.05 }) ?? {};
      named.push({ ...one, surface, source, isRight: one.want.includes(surface) });
    }
    world.dispose();
  }
  return named;
}

/** Right and all, apart for the points at which the default would be wrong. */
export function scorePoints(named) {
  const tally = (some) => [some.filter(({ isRight }) => isRight).length, some.length];
  const isStone = ({ want }) => want.includes('stone');
  return { stone: tally(named.filter(isStone)), other: tally(named.filter((one) => !isStone(one))) };
}
