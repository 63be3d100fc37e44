import { expect, test } from 'vitest';
import { levelLabel } from '../../../src/sandbox/places/level-url.js';

test.each([
  ['https://example.com/maps/%E5%BA%AD%20A.glb?v=2', '庭 A.glb'],
  ['maps/100%.glb', '100%.glb'],
  ['station', 'Station'],
])('the level %s is listed as %s', (level, label) => {
  expect(levelLabel(level)).toBe(label);
});
