import { PerspectiveCamera } from 'three';
import { expect, test, vi } from 'vitest';
import { retries } from '../../../src/library/core/files/retries.js';
import { loadedByHead } from '../../../src/library/steps/head/load-by-head.js';
import { loadedClassifier } from '../../../src/library/surfaces/looks/load-classifier.js';
import { openApp, slab } from './app.js';

const MODULES = ['steps/head/by-head.js', 'surfaces/looks/classifier-module.js'].map(
  (path) => `../../../src/library/${path}`,
);

test('the classifier and the detector are fetched again after a cut, unless the footsteps were disposed of', async () => {
  for (const path of MODULES) vi.doMock(path, () => Promise.reject(new Error('offline')));
  async function openInCut() {
    const app = await openApp([slab('wood')]);
    const camera = app.follow(new PerspectiveCamera(), 1.6, { tracked: true });
    await expect.poll(() => app.warnings).toHaveLength(2);
    return { app, camera };
  }
  (await openInCut()).app.footsteps.dispose();
  await expect.poll(() => retries.failures).toEqual([]);

  const { app, camera } = await openInCut();
  expect(app.walk(camera).length).toBeGreaterThan(3);
  const update = vi.fn();
  vi.doMock(MODULES[0], () => ({
    stepByHead: () => ({ update, position: camera.position, grounded: true }),
  }));
  vi.doUnmock(MODULES[1]);
  await expect.poll(() => Boolean(loadedClassifier() && loadedByHead()), { timeout: 60_000 }).toBe(true);
  expect(app.walk(camera)).toEqual([]);
  expect(update).toHaveBeenCalled();
});
