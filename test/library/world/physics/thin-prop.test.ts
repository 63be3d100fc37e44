import { BoxGeometry, CircleGeometry, CylinderGeometry, Mesh, MeshBasicMaterial, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { box, worldOf } from '../scenes.js';

/** Drops it on the seam across the floor's top, and gives the height at which it is after four seconds. */
async function drop(prop, metres, rate) {
  prop.position.y = metres;
  prop.userData.body = 'dynamic';
  const world = await worldOf([prop, box([-10, 10], [-1, 0], [-10, 10])]);
  for (let tick = 0; tick < 4 * rate; tick++) world.step(1 / rate);
  return prop.position.y;
}

test.each([
  ['a sheet', () => new PlaneGeometry().rotateX(-Math.PI / 2)],
  ['a sheet tilted in its geometry', () => new PlaneGeometry().rotateX(-1).rotateY(0.4)],
  ['a disc', () => new CircleGeometry(0.3, 12).rotateX(-Math.PI / 2)],
  ['a plate', () => new CylinderGeometry(0.15, 0.15, 0.02, 16)],
  ['a plank', () => new BoxGeometry(1, 0.05, 0.2)],
])('%s falls, and stays on the floor (seed "thin")', async (_, geometry) => {
  const random = createRandom('thin');
  for (let attempt = 0; attempt < 30; attempt++) {
    const prop = new Mesh(geometry());
    prop.rotation.set(random() * random(), 6 * random(), 0);
    const height = await drop(prop, 1 + 2 * random(), [30, 60, 90][attempt % 3]);
    expect(height).toBeGreaterThanOrEqual(0);
    expect(height).toBeLessThan(0.04);
  }
});

test('a crate with a material for each face has weight, and rests on a face', async () => {
  const materials = Array.from({ length: 6 }, () => new MeshBasicMaterial());
  expect(await drop(new Mesh(new BoxGeometry(), materials), 2, 90)).toBeCloseTo(0.5, 1);
});
