import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compactBank } from '../../../src/tooling/plugins/bank-plugin.js';

const shipped = JSON.parse(readFileSync('sounds/bank.json', 'utf8'));
const uneven = {
  ...shipped,
  surfaces: { moss: { walk: { variants: ['grass/walk-01.mp3'] } }, ...shipped.surfaces },
};

test.each([shipped, uneven])('a compact bank is the same bank, in the same order', (bank) => {
  const [expression, plain] = [compactBank(bank), JSON.stringify(bank)];
  expect(JSON.stringify(new Function(`return ${expression}`)())).toBe(plain);
  expect(expression.length).toBeLessThan(plain.length / 3);
});
