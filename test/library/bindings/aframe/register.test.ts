// A-Frame itself needs a browser: see test/slow/examples/aframe.test.ts.
import { expect, test } from 'vitest';
import { register } from '../../../../src/library/bindings/aframe/register.js';

test('a server may import the entry', async () => {
  expect({ ...(await import('../../../../src/library/entries/aframe.js')) }).toEqual({});
});

test('a page with no A-Frame is told so', () => {
  expect(() => register({ document: {} })).toThrow(/needs A-Frame: put its script tag/);
});
