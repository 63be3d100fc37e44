import fc from 'fast-check';
import { Euler, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { toHeadSpace } from '../../../../src/library/audio/mixer/head-space.js';

const number = fc.integer({ min: -500, max: 500 }).map((n) => n / 100);
const triple = fc.tuple(number, number, number);

test('agrees with three.js, and keeps the sideways share of what it lifts', () => {
  fc.assert(
    fc.property(triple, triple, triple, (at, angles, from) => {
      const head = {
        position: new Vector3(...at),
        orientation: new Quaternion().setFromEuler(new Euler(...angles)),
      };
      const source = new Vector3(...from);
      const local = source.clone().sub(head.position).applyQuaternion(head.orientation.clone().invert());
      fc.pre(local.length() > 0.02);
      const heard = new Vector3();
      expect(toHeadSpace(head, source, heard)).toBeCloseTo(local.length());
      local.normalize();
      expect(heard.length()).toBeCloseTo(1);
      expect(heard.x).toBeCloseTo(local.x);
      expect(heard.y).toBeCloseTo(Math.max(local.y, -Math.SQRT1_2));
      if (local.y > -Math.SQRT1_2) expect(heard.z).toBeCloseTo(local.z);
    }),
  );
});

test.each([0, Number.NaN, Infinity, 1e100])('a source at x = %d is heard ahead', (x) => {
  const heard = new Vector3();
  const metres = toHeadSpace(
    { position: new Vector3(), orientation: new Quaternion() },
    { x, y: 0, z: 0 },
    heard,
  );
  expect([...heard, metres]).toEqual([0, 0, -1, 0.01]);
});
