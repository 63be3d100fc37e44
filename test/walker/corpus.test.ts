import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Box3, Ray, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test, vi } from 'vitest';
import { between, createRandom } from '../../src/core/random.js';
import { collectTriangles } from '../../src/level/triangles.js';
import { corpus } from '../support/corpus.js';
import { worldOf } from './scenes.js';

/** Geometry only: Node can decode no textures, and Draco needs a worker. */
async function loadGeometry(path) {
  vi.stubGlobal('ProgressEvent', Event);
  const loader = new GLTFLoader().register((parser) => {
    parser.loadTexture = parser.assignTexture = async () => null;
    return { name: 'no_textures' };
  });
  const bytes = readFileSync(path);
  if (path.endsWith('.glb')) return (await loader.parseAsync(new Uint8Array(bytes).buffer, '')).scene;
  const json = JSON.parse(bytes.toString());
  for (const buffer of json.buffers.filter(({ uri }) => !uri.startsWith('data:'))) {
    buffer.uri = `data:application/octet-stream;base64,${readFileSync(join(dirname(path), buffer.uri), 'base64')}`;
  }
  return (await loader.parseAsync(JSON.stringify(json), '')).scene;
}

/** Checks a path against every triangle near it, with none of the walker's own code. */
function crossing(triangles, path) {
  const bounds = new Box3().setFromPoints(path);
  const near = triangles.filter((triangle) => bounds.intersectsTriangle(triangle));
  const ray = new Ray();
  const point = new Vector3();
  return path.slice(1).find((to, i) => {
    ray.origin.copy(path[i]);
    ray.lookAt(to);
    const length = to.distanceTo(path[i]);
    return near.some(
      ({ a, b, c }) => ray.intersectTriangle(a, b, c, false, point) && point.distanceTo(ray.origin) < length,
    );
  });
}

test
  .skipIf(!corpus)
  .each([
    'living-room/living_room.glb',
    'zdm2/zdm2.glb',
    'xr-tools-pool/pool.glb',
    'webxr-camp/camp.gltf',
    'truck-town/town_model.gltf',
  ])('random walks through %s cross no floor or wall', async (file) => {
  const scene = await loadGeometry(join(corpus, 'levels', file));
  const triangles = [];
  collectTriangles(scene)((triangle) => void triangles.push(triangle.clone()));
  const floors = triangles.filter(
    (triangle) => triangle.getNormal(new Vector3()).y > 0.9 && triangle.getArea() > 0.1,
  );
  const world = await worldOf([scene]);
  const walker = world.addWalker();
  const random = createRandom(file);
  let path = [];
  let steps = 0;
  walker.on('footstep', () => steps++);
  walker.on('teleport', () => {
    path = [];
  });
  for (let leg = 0; leg < 120; leg++) {
    if (leg % 15 === 0)
      walker.teleport(floors[Math.floor(random() * floors.length)].getMidpoint(new Vector3()));
    walker.move({ x: between(random, -8, 8), z: between(random, -8, 8) });
    walker.crouch(random() < 0.2);
    if (random() < 0.25) walker.jump();
    for (let tick = 0; tick < 45; tick++) {
      world.step(1 / 60);
      path.push(new Vector3(0, 0.7, 0).add(walker.position));
    }
    expect(path.every((point) => Number.isFinite(point.length()))).toBe(true);
    expect(crossing(triangles, path), `seed "${file}", leg ${leg}`).toBeUndefined();
    path = path.slice(-1);
  }
  expect(steps).toBeGreaterThan(40);
});
