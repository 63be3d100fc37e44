import { PerspectiveCamera } from 'three';
import { expect, test, vi } from 'vitest';
import { openApp, slab } from './app.js';

vi.mock('../../../src/library/steps/head/by-head.js', () => Promise.reject(new Error('offline')));

test('a tracked head goes by its motion, with a warning, if the detector cannot be fetched', async () => {
  const app = await openApp([slab('wood')]);
  expect(app.warnings).toEqual([]);
  const camera = app.follow(new PerspectiveCamera(), 1.6, { tracked: true });
  await expect.poll(() => app.warnings).toEqual([expect.stringContaining('could not be fetched')]);
  expect(app.walk(camera).length).toBeGreaterThan(3);
});
