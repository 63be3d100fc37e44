import fc from 'fast-check';
import { BoxGeometry, Group, Mesh, MeshBasicMaterial, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createFootsteps } from '../../../src/library/steps/create-footsteps.js';
import { createWorld } from '../../../src/library/world/world.js';

/** A cube stretched into a lawn of 20 by 5 m, whose top is at y = 0. */
function lawn(size = 1) {
  const mesh = Object.assign(new Mesh(new BoxGeometry(), new MeshBasicMaterial({ name: 'grass' })), {
    name: 'Lawn',
  });
  mesh.scale.set(20, 0.2, 5);
  mesh.position.y = -0.1;
  const scene = new Group().add(mesh);
  scene.scale.setScalar(size);
  return scene;
}

const line = (from, to, surface) => ({
  object: 'lawn',
  points: [from, to].map((x) => [x / 20, 0.5, 0]),
  radius: 1 / 20,
  surface,
});

const makers = {
  scene: (root, surfaces) => createFootsteps(root, { surfaces, audio: false }),
  world: (root, surfaces) => createWorld(root, { surfaces }),
};

test.each(Object.keys(makers))(
  'a stroke is round on a stretched mesh, at any size, and the last wins (%s)',
  async (maker) => {
    const rules = { objects: { Lawn: 'sand' }, strokes: [line(-6, 6, 'gravel'), line(2, 2, 'mud')] };
    for (const size of [1, 3]) {
      const ground = await makers[maker](lawn(size), { rules, guess: false });
      fc.assert(
        fc.property(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -24, max: 24 }), (i, k) => {
          const [x, z] = [i / 10 + 0.013, k / 10 + 0.017];
          const isOnLine = Math.hypot(Math.max(0, Math.abs(x) - 6), z) < 1;
          const expected = Math.hypot(x - 2, z) < 1 ? 'mud' : isOnLine ? 'gravel' : 'sand';
          expect(ground.surfaceAt(new Vector3(x, 0, z).multiplyScalar(size))).toMatchObject({
            surface: expected,
            source: 'rule',
          });
        }),
        { seed: 1, numRuns: 300 },
      );
      ground.dispose();
    }
  },
);
