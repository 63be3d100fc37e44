import { Box3, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { createBoxTree } from '../../../../src/library/ground/geometry/box-tree.js';
import { readTriangle } from '../../../../src/library/ground/geometry/triangles.js';
import { createFacet, sweepFacet } from '../../../../src/library/world/queries/facet.js';
import { createNearby } from '../../../../src/library/world/queries/nearby.js';

function scatter(random, count, metres) {
  const positions = new Float32Array(9 * count);
  for (let at = 0; at < positions.length; at += 9) {
    const middle = [0, 1, 2].map(() => between(random, -3, 3));
    for (let i = 0; i < 9; i++) positions[at + i] = middle[i % 3] + between(random, -metres, metres);
  }
  const indices = Uint32Array.from({ length: 3 * count }, (_, i) => i);
  return { positions, indices, bounds: new Box3().setFromArray(positions) };
}

/** Every triangle, with nothing remembered. */
function plainSweep(pieces, size, centre, motion) {
  const hit = { t: 1 };
  const facet = createFacet();
  for (const piece of pieces) {
    for (let number = 0; number < piece.indices.length / 3; number++) {
      readTriangle(piece, number, facet.triangle);
      facet.offset = -Infinity;
      sweepFacet(facet, size, centre, motion, hit);
    }
  }
  return hit.t;
}

test.each([1, 2, 3, 4])(
  'a wandering capsule meets what a search of every triangle meets (seed %i)',
  (seed) => {
    const random = createRandom(`nearby ${seed}`);
    const pieces = [
      scatter(random, 150, 0.05),
      scatter(random, 30, 0.4),
      scatter(random, 1, 3),
      scatter(random, 0, 0),
    ];
    const tree = createBoxTree(pieces);
    const size = { radius: 0.25, halfHeight: 0.45 };
    const nearby = createNearby(size);
    const within = (metres) => new Vector3(...[0, 1, 2].map(() => between(random, -metres, metres)));
    let [centre, way, hits] = [within(3), within(1), 0];
    for (let sweep = 0; sweep < 1500; sweep++) {
      if (random() < 0.01 || centre.length() > 5) centre = within(3);
      if (random() < 0.1) way = within(1);
      if (random() < 0.01) {
        size.halfHeight = between(random, 0, 0.5);
        nearby.forget();
      }
      const motion = way.clone().multiplyScalar(random() < 0.1 ? 1 : 0.04);
      const hit = { t: 1, normal: new Vector3() };
      const isMet = nearby.sweep(tree, centre, motion, hit);
      expect(hit.t).toBeCloseTo(plainSweep(pieces, size, centre, motion), 4);
      expect(isMet).toBe(hit.t < 1);
      if (isMet) expect(hit.normal.dot(motion)).toBeLessThan(0);
      hits += Number(isMet);
      centre.addScaledVector(motion, 0.9 * hit.t);
    }
    expect(hits).toBeGreaterThan(100);
  },
);

test('triangles that all lie in one place are still split down to one', () => {
  const piece = scatter(createRandom(1), 1, 1);
  const tree = createBoxTree([{ ...piece, indices: Uint32Array.from({ length: 3000 }, (_, i) => i % 3) }]);
  const from = readTriangle(piece, 0, createFacet().triangle).getMidpoint(new Vector3()).setX(10);
  const hit = { t: 1, normal: new Vector3() };
  expect(createNearby({ radius: 0.25, halfHeight: 0.4 }).sweep(tree, from, new Vector3(-20, 0, 0), hit)).toBe(
    true,
  );
});
