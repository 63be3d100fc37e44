import { afterEach, expect, test, vi } from 'vitest';
import { fetchBytes, SILENCE_SECONDS } from '../../../../src/library/core/files/fetch-bytes.js';
import { IMPORT_TIMEOUT_MS, importOnDemand } from '../../../../src/library/core/files/import-on-demand.js';
import { useFakeTime } from '../../../support/fake-time.js';

const pass = useFakeTime();
const [LIMIT] = SILENCE_SECONDS;
afterEach(() => vi.restoreAllMocks());

/** Starts a download whose answer and bytes the test sends by hand. */
function download(name) {
  const it = { outcome: undefined };
  vi.spyOn(globalThis, 'fetch').mockImplementationOnce(
    (_, init) =>
      new Promise((resolve, reject) => {
        const body = new ReadableStream({ start: (controller) => Object.assign(it, { init, controller }) });
        it.answer = () => resolve(new Response(body));
        init.signal.addEventListener('abort', () => {
          reject(init.signal.reason);
          it.controller.error(init.signal.reason);
        });
      }),
  );
  fetchBytes(`http://127.0.0.1/${name}`).then(
    (bytes) => Object.assign(it, { outcome: bytes.length }),
    (error) => Object.assign(it, { outcome: error.name }),
  );
  return it;
}

async function trickle(it, count) {
  it.answer();
  for (let sent = 0; sent < count; sent++) {
    it.controller.enqueue(new Uint8Array(1));
    await pass(LIMIT - 2);
  }
}

test('no other origin is sent a referrer or a cookie', async () => {
  const { init } = download('private');
  expect(init).toMatchObject({ referrerPolicy: 'same-origin', credentials: 'same-origin' });
  await pass(LIMIT);
});

test('a request that is never answered is given up, and waited for longer the next time', async () => {
  for (const seconds of SILENCE_SECONDS) {
    const it = download('silent');
    await pass(seconds - 1);
    expect(it.outcome).toBeUndefined();
    await pass(1);
    expect(it.outcome).toBe('ConnectionError');
  }
  expect(vi.getTimerCount()).toBe(0);
});

test('a slow download is left alone for as long as bytes come, and one that stalls is not', async () => {
  const slow = download('slow');
  await trickle(slow, 100);
  slow.controller.close();
  const stalled = download('stalled');
  await trickle(stalled, 3);
  await pass(LIMIT);
  expect([slow.outcome, stalled.outcome]).toEqual([100, 'ConnectionError']);
});

test('a request that waits for one of the browser’s connections is not taken for stalled', async () => {
  const all = Array.from({ length: 7 }, (_, i) => download(`queued-${i}`));
  for (const it of all.slice(0, 6)) it.answer();
  for (let second = 0; second < 3 * LIMIT; second++) {
    for (const it of all.slice(0, 6)) it.controller.enqueue(new Uint8Array(1));
    await pass(1);
  }
  expect(all[6].outcome).toBeUndefined();
  await pass(LIMIT);
  expect(all[6].outcome).toBe('ConnectionError');
});

test('a module that fails or never arrives is worth another try', async () => {
  const names = [() => Promise.reject(new TypeError('Failed')), () => new Promise(() => {})].map((load) =>
    importOnDemand(load).catch(({ name }) => name),
  );
  await pass(IMPORT_TIMEOUT_MS / 1000);
  expect(await Promise.all(names)).toEqual(['ConnectionError', 'ConnectionError']);
});
