import { expect, test } from 'vitest';
import { createStage } from '../../../src/sandbox/scenery/stage.js';

test('a canvas without WebGL gets a clear error', () => {
  expect(() => createStage({ getContext: () => null })).toThrow(/needs WebGL 2/);
});
