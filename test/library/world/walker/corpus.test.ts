import { join } from 'node:path';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { corpus } from '../../../support/corpus.js';
import { loadGeometry } from '../../../support/load-geometry.js';
import { RATES, worldOf } from '../scenes.js';
import { createOracle } from './oracle.js';

/** In world space, wound so that a mirrored mesh still faces out. */
function trianglesOf(scene) {
  scene.updateMatrixWorld(true);
  return scene.getObjectsByProperty('isMesh', true).flatMap((mesh) => {
    const { index, attributes } = mesh.geometry;
    const order = mesh.matrixWorld.determinant() < 0 ? [0, 2, 1] : [0, 1, 2];
    const corner = (i) =>
      mesh.getVertexPosition(index?.getX(i) ?? i, new Vector3()).applyMatrix4(mesh.matrixWorld);
    const length = (index ?? attributes.position).count / 3;
    return Array.from({ length }, (_, i) => new Triangle(...order.map((k) => corner(3 * i + k))));
  });
}

/** Walks in each level. Set FOOTFALL_WALKS for a longer search. */
const WALKS = Number(process.env.FOOTFALL_WALKS ?? 10);
const LEGS = 16;
const LEG_SECONDS = 0.75;

/** Whether some way, crouching or jumping, leads away from where the walker is. */
function canLeave(world, walker, rate) {
  const start = new Vector3().copy(walker.position);
  for (let way = 0; way < 32; way++) {
    walker.crouch(way % 2 === 0);
    walker.move({ x: 3 * Math.cos(way * 2.4), z: 3 * Math.sin(way * 2.4) });
    for (let tick = 0; tick < rate; tick++) {
      if (way > 7) walker.jump();
      world.step(1 / rate);
      if (start.distanceTo(walker.position) > 0.5) return true;
    }
  }
  return false;
}

/** Returns the first fault of one random walk, if it has one. */
function wander(world, walker, oracle, random, rate) {
  let before = walker.position;
  walker.on('teleport', (position) => {
    before = position;
  });
  for (let leg = 0; leg < LEGS; leg++) {
    const [speed, angle] = [[0.9, 1.6, 4, 11][Math.floor(random() * 4)], between(random, 0, 2 * Math.PI)];
    walker.move({ x: speed * Math.cos(angle), z: speed * Math.sin(angle) });
    walker.crouch(random() < 0.2);
    if (random() < 0.25) walker.jump();
    for (let tick = 0; tick < LEG_SECONDS * rate; tick++) {
      world.step(1 / rate);
      const fault = oracle.fault(before, walker);
      if (fault) return `${fault} in leg ${leg}, from ${JSON.stringify(before)}`;
      before = walker.position;
    }
  }
  return canLeave(world, walker, rate) ? undefined : `stuck at ${JSON.stringify(before)}`;
}

test
  .skipIf(!corpus)
  .each([
    'ecctrl-testmap/testMap.glb',
    'living-room/living_room.glb',
    'zdm2/zdm2.glb',
    'xr-tools-pool/pool.glb',
    'webxr-camp/camp.gltf',
    'truck-town/town_model.gltf',
  ])('random walks through %s cross nothing and stick nowhere', { timeout: WALKS * 6000 }, async (file) => {
  const scene = await loadGeometry(join(corpus, 'levels', file));
  const triangles = trianglesOf(scene);
  const oracle = createOracle(triangles);
  const starts = triangles
    .filter((triangle) => triangle.getNormal(new Vector3()).y > 0.9 && triangle.getArea() > 0.05)
    .map((triangle) => triangle.getMidpoint(new Vector3()))
    .filter((feet) => oracle.clearance(feet, 1.75) > 0.4);
  const world = await worldOf([scene]);
  const faults = [];
  let steps = 0;
  for (let seed = 0; seed < WALKS; seed++) {
    const random = createRandom(`${file} ${seed}`);
    const position = starts[Math.floor(random() * starts.length)];
    const walker = world.addWalker({ position, preset: seed % 2 ? 'arcade' : 'natural' });
    walker.on('footstep', () => steps++);
    const fault = wander(world, walker, oracle, random, RATES[seed % RATES.length]);
    if (fault) faults.push(`seed ${seed}: ${fault}`);
    walker.dispose();
  }
  expect(faults).toEqual([]);
  expect(steps).toBeGreaterThan(4 * WALKS);
});
