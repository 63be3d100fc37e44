import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createLaggedDirection } from '../../../../src/sandbox/tools/flashlight/lagged-direction.js';

const aimAt = (seconds) => new Vector3().setFromSphericalCoords(1, 1.2 + 0.3 * seconds, 2 + 3 * seconds);

/** Turns for a second, across the seam in yaw, and then holds still for a sixth. */
function trailAt(hertz, lag) {
  const trail = createLaggedDirection();
  trail.follow(aimAt(0), 0, 0);
  for (let i = 1; i <= (hertz * 7) / 6; i++) trail.follow(aimAt(Math.min(1, i / hertz)), lag, 1 / hertz);
  return trail.direction;
}

test.each([12, 30, 72, 90, 144])('it trails alike at %i frames a second', (hertz) => {
  const behind = 0.2 * (1 - Math.exp(-1 / 0.2)) * Math.exp(-1 / 6 / 0.2);
  expect(trailAt(hertz, 0.2).distanceTo(aimAt(1 - behind))).toBeLessThan(1e-9);
  expect(trailAt(hertz, 0).distanceTo(aimAt(1))).toBeLessThan(1e-9);
});
