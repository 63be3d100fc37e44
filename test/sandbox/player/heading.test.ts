import { Euler, Quaternion } from 'three';
import { expect, test } from 'vitest';
import { headingOf } from '../../../src/sandbox/player/heading.js';

test.each([
  [0, 0],
  [-0.7, 0.9],
  [0, 2],
  [-Math.PI / 2, 0],
  [-1.9, 0],
])('a pitch of %f and a roll of %f leave the heading alone', (pitch, roll) => {
  for (const yaw of [-3, -1, 0, 2])
    expect(headingOf(new Quaternion().setFromEuler(new Euler(pitch, yaw, roll, 'YXZ')))).toBeCloseTo(yaw);
});
