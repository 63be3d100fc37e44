import { BoxGeometry, CylinderGeometry, Group, LatheGeometry, Mesh, PlaneGeometry, Vector2 } from 'three';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createWorld } from '../../../../src/library/entries/index.js';

const BOTTLE = [0, 0, 0.04, 0, 0.04, 0.15, 0.012, 0.2, 0.012, 0.26, 0, 0.26];
const outline = Array.from({ length: 6 }, (_, i) => new Vector2().fromArray(BOTTLE, 2 * i));

describe.each([
  ['one long seam', () => new BoxGeometry(20, 1, 20).translate(0, -0.5, 0)],
  ['a grid of seams', () => new PlaneGeometry(20, 20, 60, 60).rotateX(-Math.PI / 2)],
])('on %s (seed "bases")', (_, floor) => {
  test.each([
    ['cups', () => new CylinderGeometry(0.05, 0.035, 0.12, 12).translate(0, 0.06, 0)],
    ['six-sided candles', () => new CylinderGeometry(0.05, 0.05, 0.2, 6).translate(0, 0.1, 0)],
    ['bottles', () => new LatheGeometry(outline, 14)],
  ])('%s stay upright', async (_, geometry) => {
    const random = createRandom('bases');
    const props = Array.from({ length: 30 }, (_, i) => {
      const prop = new Mesh(geometry());
      prop.position.set(i / 2 - 8, 0, 8 - i / 2 + (random() - 0.5) / 10);
      prop.rotation.y = 6 * random();
      prop.userData.body = 'dynamic';
      return prop;
    });
    const world = await createWorld(new Group().add(...props, new Mesh(floor())));
    world.step(3);
    expect(props.filter(({ position }) => Math.abs(position.y) > 0.005)).toHaveLength(0);
    world.dispose();
  });
});
