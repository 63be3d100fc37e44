import { Box3, BoxGeometry, Mesh } from 'three';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { box, worldOf } from '../scenes.js';

test.each([
  ['rods', [0.6, 0.02, 0.02]],
  ['books', [0.15, 0.03, 0.22]],
])(
  '%s that are dropped on a seam, or begin caught in it, end on the floor (seed "sunk")',
  async (_, size) => {
    const random = createRandom('sunk');
    const props = Array.from({ length: 60 }, (_, i) => {
      const prop = new Mesh(new BoxGeometry(...size));
      prop.position.set(i - 30, i % 3 ? 1 + 2 * random() : 0.004, 30 - i + (random() - 0.5) / 5);
      prop.rotation.set(2 * random() * random(), 6 * random(), 0);
      prop.userData.body = 'dynamic';
      return prop;
    });
    const world = await worldOf([...props, box([-32, 32], [-1, 0], [-32, 32])]);
    world.step(4);
    const lowest = props.map((prop) => new Box3().setFromObject(prop, true).min.y);
    expect(Math.min(...lowest)).toBeGreaterThan(-0.008);
    expect(Math.max(...lowest)).toBeLessThan(0.008);
  },
);
