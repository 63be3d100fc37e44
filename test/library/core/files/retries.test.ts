import { expect, test, vi } from 'vitest';
import { ConnectionError } from '../../../../src/library/core/files/connection-error.js';
import { FileError } from '../../../../src/library/core/files/file-error.js';
import { BACK_OFF_SECONDS, createRetries, PATIENCE_MS } from '../../../../src/library/core/files/retries.js';
import { useFakeTime } from '../../../support/fake-time.js';

const pass = useFakeTime();

function setUp() {
  const network = Object.assign(new EventTarget(), { isDown: true });
  const retries = createRetries(network);
  const [tries, outcomes] = [[], []];
  const began = Date.now();
  function fetchFile(name, options = undefined, error = new ConnectionError(name, 'cut')) {
    async function attempt() {
      tries.push((Date.now() - began) / 1000);
      if (network.isDown) throw error;
      return name;
    }
    retries.keepTrying(attempt, options).then(
      (result) => outcomes.push(result),
      (reason) => outcomes.push(reason.name),
    );
  }
  return { network, retries, tries, outcomes, fetchFile };
}

test('the waits grow, and the tries go on until the file arrives', async () => {
  const { network, retries, tries, outcomes, fetchFile } = setUp();
  fetchFile('a');
  await pass(3600);
  const waits = tries.slice(1).map((time, i) => time - tries[i]);
  expect(waits.slice(0, BACK_OFF_SECONDS.length)).toEqual(BACK_OFF_SECONDS);
  network.isDown = false;
  await pass(BACK_OFF_SECONDS.at(-1));
  expect([outcomes, retries.failures, vi.getTimerCount()]).toEqual([['a'], [], 0]);
});

test('a cut costs one request a round for a folder, and the first to arrive brings the rest', async () => {
  const { network, tries, outcomes, fetchFile } = setUp();
  for (let i = 0; i < 200; i++) fetchFile(`gravel/${i}`);
  await pass(4);
  expect(tries).toHaveLength(200 + 3);
  network.isDown = false;
  await pass(4);
  expect(outcomes).toHaveLength(200);
});

test('`online` ends the wait at once', async () => {
  const { network, outcomes, fetchFile } = setUp();
  fetchFile('a');
  await pass(600);
  network.isDown = false;
  network.dispatchEvent(new Event('online'));
  await pass();
  expect(outcomes).toEqual(['a']);
});

test('a server that asks for a wait gets it', async () => {
  const { tries, fetchFile } = setUp();
  fetchFile('a', undefined, new ConnectionError('a', 'busy', { retryAfterMs: 7000 }));
  await pass(15);
  expect(tries).toEqual([0, 7, 14]);
});

test('a missing file ends the tries at once, and a limit or a refusal after a while', async () => {
  const { outcomes, fetchFile } = setUp();
  fetchFile('gone', undefined, new FileError('gone', 'not found'));
  for (let i = 0; i < 50; i++) fetchFile(`${i}`, { limitMs: PATIENCE_MS });
  fetchFile('closed/a', undefined, new ConnectionError('closed/a', 'CORS', { isBlocked: true }));
  await pass(PATIENCE_MS / 1000 - 1);
  expect(outcomes).toEqual(['FileError']);
  await pass(5);
  expect([outcomes.length, vi.getTimerCount()]).toEqual([52, 0]);
});

test('a signal ends the tries, and leaves no timer or listener', async () => {
  const { network, tries, outcomes, fetchFile } = setUp();
  const stopListening = vi.spyOn(network, 'removeEventListener');
  const wanted = new AbortController();
  fetchFile('a', { signal: wanted.signal });
  await pass();
  wanted.abort();
  await pass();
  expect([tries, outcomes, vi.getTimerCount()]).toEqual([[0], ['AbortError'], 0]);
  expect(stopListening).toHaveBeenCalledOnce();
});

test('a wait does not keep Node alive', async () => {
  vi.useRealTimers();
  const { retries, fetchFile } = setUp();
  const wanted = new AbortController();
  const holdingTimers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout');
  const before = holdingTimers();
  const isWaiting = new Promise((resolve) => retries.on('change', resolve));
  fetchFile('a', { signal: wanted.signal });
  await isWaiting;
  expect(holdingTimers()).toEqual(before);
  wanted.abort();
});
