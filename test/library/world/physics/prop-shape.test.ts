import { BoxGeometry, CylinderGeometry, Group, Mesh } from 'three';
import { expect, test } from 'vitest';
import { createWorld } from '../../../../src/library/entries/index.js';

test('faceted pots stay upright wherever they stand on the seam of a table top', async () => {
  const pots = Array.from({ length: 30 }, (_, i) => {
    const pot = new Mesh(new CylinderGeometry(0.085, 0.085, 0.2, 10).translate(0, 0.1, 0));
    pot.position.set(-0.6 + i * 0.04, 0, i);
    pot.userData.body = 'dynamic';
    return pot;
  });
  const tables = pots.map((_, i) => new Mesh(new BoxGeometry(1.4, 0.06, 0.6).translate(0, -0.03, i)));
  const world = await createWorld(new Group().add(...pots, ...tables));
  world.step(3);
  expect(pots.filter(({ position }) => Math.abs(position.y) > 0.01)).toHaveLength(0);
  world.dispose();
});
