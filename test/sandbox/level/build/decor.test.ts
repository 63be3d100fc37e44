import { Box3, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { decors } from '../../../../src/sandbox/level/build/material-spec.js';
import { build } from '../helpers.js';

test('a sign stands on its post, with text just off each face and turned outward', () => {
  const { root } = build({
    signs: [{ text: 'In', back: 'Out', position: [5, 1, 0], rotation: 90, size: [2, 0.5], post: 1 }],
  });
  const { min, max } = new Box3().setFromObject(root);
  expect([min.y, max.y, max.z]).toEqual([0, 1.5, 1].map((metres) => expect.closeTo(metres)));
  const faces = decors
    .get(root)
    .signTexts.map(({ text, matrix }) => [text, ...new Vector3(0, 0, 1).applyMatrix4(matrix)]);
  expect(faces).toEqual([
    ['In', expect.closeTo(6.03), 1.25, expect.closeTo(0)],
    ['Out', expect.closeTo(3.97), 1.25, expect.closeTo(0)],
  ]);
});
