import { DataTexture } from 'three';
import { expect, test, vi } from 'vitest';
import { loadPixelReaders, pixelsOf } from '../../../../src/library/surfaces/pixels/load-pixel-readers.js';

const READERS = '../../../../src/library/surfaces/pixels/texture-pixels.js';

test('readers that could not be fetched are asked for again, but not on every frame', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const texture = new DataTexture(new Uint8Array(4), 1, 1);
  async function read() {
    await loadPixelReaders();
    return pixelsOf(texture, 'data');
  }

  vi.doMock(READERS, () => Promise.reject(new Error('offline')));
  expect(await read()).toBeUndefined();
  vi.advanceTimersByTime(60_000);
  expect(await read()).toBeUndefined();
  expect(warn).toHaveBeenCalledOnce();

  vi.doUnmock(READERS);
  expect(await read()).toBeUndefined();
  vi.advanceTimersByTime(60_000);
  expect(await read()).toMatchObject({ width: 1, height: 1 });
});
