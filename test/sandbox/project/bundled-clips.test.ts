import { expect, test } from 'vitest';
import { createBundledTest } from '../../../src/sandbox/project/bank/bundled-clips.js';

const PATHS = ['wood/walk-01.mp3', 'wood/walk-02.mp3', 'wood/mine.wav'];
const originOf = (bytes) => ({
  bank: { surfaces: { wood: { walk: { variants: PATHS } } } },
  readClip: async (path) => Uint8Array.of(bytes[PATHS.indexOf(path)]),
});

test("a level's copy of a bundled clip counts as one, and a recording under its name does not", async () => {
  const [site, exported, held] = [originOf([1, 2, 3]), originOf([1, 9, 3]), Uint8Array.of(9)];
  const isBundled = createBundledTest(site);
  const ask = () =>
    [site, exported].map((origin) => PATHS.map((path) => isBundled(path, origin, origin.readClip)));
  expect(ask()).toEqual([
    [true, true, false],
    [false, false, false],
  ]);
  isBundled(PATHS[0], 'blob 1', async () => held);
  await new Promise(setImmediate);
  expect(ask()[1]).toEqual([true, false, false]);
  expect(isBundled(PATHS[0], 'blob 1', async () => held)).toBe(false);
});
