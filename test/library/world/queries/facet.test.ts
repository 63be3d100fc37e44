import { Line3, Vector3 } from 'three';
import { ExtendedTriangle } from 'three-mesh-bvh';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { createFacet, sweepFacet } from '../../../../src/library/world/queries/facet.js';

const size = { halfHeight: 0.4, radius: 0.25 };

test.each([1, 1000])('a sweep stops where it first touches a triangle of size %i m', (scale) => {
  const random = createRandom(scale);
  const within = (metres) => new Vector3(...[0, 1, 2].map(() => between(random, -metres, metres)));
  let hits = 0;
  for (let trial = 0; trial < 150; trial++) {
    const [a, b] = [within(scale), within(scale)];
    const triangle = new ExtendedTriangle(a, b, a.clone().add(b).negate());
    const gapAt = (centre) => {
      const spine = new Line3(centre.clone(), centre.clone());
      spine.start.y -= size.halfHeight;
      spine.end.y += size.halfHeight;
      return triangle.closestPointToSegment(spine) - size.radius;
    };
    const facet = createFacet();
    facet.triangle.copy(triangle);
    const centre = within(2);
    if (triangle.closestPointToPoint(centre, new Vector3()).distanceTo(centre) < 0.7) continue;
    // One facet serves the whole path, so its remembered plane is tested too.
    for (let move = 0; move < 8; move++) {
      const motion = within(1).addScaledVector(centre, -0.5);
      const hit = { t: 1 };
      const met = sweepFacet(facet, size, centre, motion, hit);
      for (let part = 0; part < 8; part++) {
        expect(gapAt(centre.addScaledVector(motion, hit.t / 8)), `trial ${trial}`).toBeGreaterThan(-1e-4);
      }
      if (!met) continue;
      hits++;
      expect(gapAt(centre), `trial ${trial}`).toBeLessThan(1e-3);
    }
  }
  expect(hits).toBeGreaterThan(100);
});

test.each([
  ['upright', [0, -5, 0], [0, 5, 0], [3, 0, 0]],
  ['upright and shorter than the spine', [0, 0.1, 0], [0, -0.1, 0], [3, 0, 0]],
  ['level', [0, 0, -5], [0, 0, 5], [3, 0, 0]],
  ['a corner', [0, 0, 0], [3, 1, 0], [3, -1, 1]],
])('a sweep stops a radius from an edge that is %s', (_, ...corners) => {
  const facet = createFacet();
  facet.triangle.set(...corners.map((corner) => new Vector3(...corner)));
  const hit = { t: 1 };
  expect(sweepFacet(facet, size, new Vector3(-1, 0, 0), new Vector3(1, 0, 0), hit)).toBe(true);
  expect(hit.t).toBeCloseTo(1 - size.radius, 4);
});
