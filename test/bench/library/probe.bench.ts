// The cost of a probe's cast, beside Rapier's own `castRayAndGetNormal` on the same terrain and rays.
import { ColliderDesc, Ray, World } from '@dimforge/rapier3d-compat';
import { Group, Vector3 } from 'three';
import { between, createRandom } from '../../../src/library/core/random.js';
import { createWorld } from '../../../src/library/entries/index.js';
import { median, printTable } from '../support/report.js';
import { rollingTerrain } from '../support/terrain.js';

const RAYS = 500;
const WARM_UP_ROUNDS = 100;
const ROUNDS = 15;

const terrain = rollingTerrain(1e5);
const world = await createWorld(terrain);
const rapier = new World({ x: 0, y: 0, z: 0 });
const { attributes, index } = terrain.geometry;
rapier.createCollider(ColliderDesc.trimesh(attributes.position.array, Uint32Array.from(index.array)));
rapier.step();

const random = createRandom('rays');
const rays = Array.from({ length: RAYS }, () => {
  const from = new Vector3(between(random, -40, 40), 3, between(random, -40, 40));
  const span = new Vector3(between(random, -9, 9), -6, between(random, -9, 9));
  return { from, to: from.clone().add(span), ray: new Ray(from, span) };
});

const plain = world.createProbe();
const filtered = world.createProbe({ layers: ['default'], exclude: [new Group()] });
const casts = {
  Rapier: ({ ray }) => rapier.castRayAndGetNormal(ray, 1, true),
  probe: ({ from, to }) => plain.cast(from, to),
  'probe, reading the surface': ({ from, to }) => plain.cast(from, to).surface,
  'probe with layers and an exception': ({ from, to }) => filtered.cast(from, to),
  'probe, reading the triangle': ({ from, to }) => plain.cast(from, to).triangle,
};

const results = Object.entries(casts).map(([name, cast]) => ({ name, cast, times: [], bytes: [] }));
for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  for (const { cast, times, bytes } of results) {
    const heap = process.memoryUsage().heapUsed;
    const began = performance.now();
    for (const ray of rays) cast(ray);
    if (round < 0) continue;
    times.push(((performance.now() - began) * 1000) / RAYS);
    bytes.push((process.memoryUsage().heapUsed - heap) / RAYS);
  }
}
printTable(
  results.map(({ name, times, bytes }) => ({
    'On 100k triangles': name,
    'µs a cast': median(times),
    'Bytes of garbage': median(bytes),
  })),
);
