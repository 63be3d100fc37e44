import { expect, test } from 'vitest';
import { bestCut } from '../../../src/sandbox/editor/view/cut-height.js';

const floor = (y, ceiling, squareMetres) => ({ y, ceiling, squareMetres });
const [downstairs, upstairs, garden] = [floor(0, 2.6, 80), floor(2.8, 5.4, 60), floor(0, Infinity, 100)];

test('a house is opened at the storey that shows most, or at the one that must show', () => {
  expect(bestCut([downstairs, upstairs, garden], Infinity)).toBe(2);
  expect(bestCut([downstairs, upstairs, garden], Infinity, upstairs)).toBe(4.75);
  expect(bestCut([upstairs], 2)).toBe(4.75);
});

test('hills are not cut away for a hut, and a cut that serves stays', () => {
  expect(bestCut([floor(0, 2.4, 12), garden, floor(9, Infinity, 300)], Infinity)).toBe(Infinity);
  expect(bestCut([garden], 2)).toBe(2);
  expect(bestCut([], Infinity)).toBe(Infinity);
});
