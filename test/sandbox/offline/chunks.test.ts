import { expect, test, vi } from 'vitest';
import { ConnectionError } from '../../../src/library/core/files/connection-error.js';
import { createRetries } from '../../../src/library/core/files/retries.js';
import { createChunkLoader } from '../../../src/sandbox/offline/chunks.js';
import { useFakeTime } from '../../support/fake-time.js';

const pass = useFakeTime();
const notFetched = () =>
  Promise.reject(new TypeError('Failed to fetch dynamically imported module: tool.js'));

async function withEngine() {
  const fetchFile = vi.fn(async () => {});
  const load = createChunkLoader({ fetchFile, retries: createRetries({}), present: ['index.js'] });
  await load(async () => {}, ['three.js']);
  return { fetchFile, load };
}

test('nothing is imported until its files have come, since a browser may remember a failure', async () => {
  const { fetchFile, load } = await withEngine();
  fetchFile.mockRejectedValueOnce(new ConnectionError('tool.js', 'cut'));
  const run = vi.fn(async () => 'tool');
  const loading = load(run, ['tool.js', 'tool.css', 'three.js', 'index.js']);
  await pass();
  expect(run).not.toHaveBeenCalled();
  await pass(1);
  expect(await loading).toBe('tool');
  expect(fetchFile.mock.calls.flat()).toEqual(['tool.js', 'tool.css', 'tool.js']);
});

test('an import that fails all the same is repeated, but not for ever, and not if its code threw', async () => {
  const { load } = await withEngine();
  expect(await load(vi.fn(async () => 'tool').mockImplementationOnce(notFetched), ['a.js'])).toBe('tool');
  await expect(load(notFetched, ['b.js'])).rejects.toThrow('Reload the page');
  const throws = vi.fn(() => Promise.reject(new TypeError('x is undefined')));
  await expect(load(throws, ['c.js'])).rejects.toThrow('x is undefined');
  expect(throws).toHaveBeenCalledOnce();
});
