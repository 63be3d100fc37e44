import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { IMPORT_TIMEOUT_MS } from '../../../src/library/core/files/import-on-demand.js';
import { createPool, WORKER_RETRY_MS } from '../../../src/library/core/pool.js';
import { serveTasks } from '../../../src/library/core/task.js';

/** Hears that a task has begun. */
const onRun = vi.fn();
const runAll = (pool, task, inputs, options) =>
  Promise.all(inputs.map((input) => pool.run(task, input, options)));

const double = {
  name: 'double',
  run(values, { transfer }) {
    if (values.length === 0) throw new RangeError('Nothing to double.');
    onRun();
    const doubled = values.map((value) => 2 * value);
    if (doubled.buffer) transfer(doubled.buffer);
    return doubled;
  },
};
const endless = {
  name: 'endless',
  run() {
    onRun();
    return new Promise(() => {});
  },
};

/** Workers on this thread, behind real message ports. */
function workers() {
  const made = [];
  function createWorker() {
    const { port1, port2 } = new MessageChannel();
    serveTasks(port2, [double, endless]);
    made.push(Object.assign(port1, { terminate: vi.fn(() => port1.close()) }));
    return port1;
  }
  onTestFinished(() => {
    for (const worker of made) worker.close();
  });
  return { made, createWorker };
}

describe.each([
  ['on workers', () => createPool({ ...workers(), size: 1 })],
  ['in place', () => createPool()],
])('%s', (_, open) => {
  test('a task gives its output', async () => {
    expect(await open().run(double, [1, 2])).toEqual([2, 4]);
  });

  test('an error keeps its name and message, and the pool goes on', async () => {
    const pool = open();
    await expect(pool.run(double, [])).rejects.toMatchObject({
      name: 'RangeError',
      message: 'Nothing to double.',
    });
    expect(await pool.run(double, [1])).toEqual([2]);
  });

  test('the highest priority goes first, then the oldest', async () => {
    const pool = open();
    const order = [];
    await Promise.all(
      [0, -1, 2, 0, 2].map((priority, at) => pool.run(double, [1], { priority }).then(() => order.push(at))),
    );
    expect(order).toEqual([2, 4, 0, 3, 1]);
  });

  test('a signal cancels running and waiting tasks, and frees their place', async () => {
    const pool = open();
    const life = new AbortController();
    const { signal } = life;
    onRun.mockImplementationOnce(() => life.abort('enough'));
    await expect(runAll(pool, endless, [1, 2, 3], { signal })).rejects.toBe('enough');
    await expect(pool.run(double, [1], { signal })).rejects.toBe('enough');
    expect(await pool.run(double, [1])).toEqual([2]);
  });
});

test('workers are made as work needs them, up to the size', async () => {
  const { made, createWorker } = workers();
  const pool = createPool({ createWorker, size: 3 });
  expect(made).toHaveLength(0);
  await pool.run(double, [1]);
  await pool.run(double, [1]);
  expect(made).toHaveLength(1);
  await runAll(pool, double, Array(20).fill([1]));
  expect(made).toHaveLength(3);
});

test('named buffers are moved', async () => {
  const values = Float32Array.of(1, 2);
  const doubled = await createPool(workers()).run(double, values, { transfer: [values.buffer] });
  expect([[...doubled], values.length]).toEqual([[2, 4], 0]);
});

test('a crash names the task, and the worker is replaced', async () => {
  const { made, createWorker } = workers();
  const pool = createPool({ createWorker, size: 1 });
  const crash = () => made[0].dispatchEvent(Object.assign(new Event('error'), { message: 'out of memory' }));
  onRun.mockImplementationOnce(crash);
  await expect(pool.run(endless, 0)).rejects.toThrow(/"endless" crashed: out of memory/);
  expect(made[0].terminate).toHaveBeenCalled();
  expect(await pool.run(double, [1])).toEqual([2]);
});

test('an unlisted task and an input that cannot be sent are errors', async () => {
  const pool = createPool(workers());
  await expect(pool.run({ ...double, name: 'other' }, [1])).rejects.toThrow('does not list the task "other"');
  await expect(pool.run(double, [() => 1])).rejects.toThrow(/clone/);
  expect(await pool.run(double, [1])).toEqual([2]);
});

test('a worker ends when the pool has been idle, and another starts for the next task', async () => {
  const { made, createWorker } = workers();
  const pool = createPool({ createWorker: async () => createWorker(), size: 1, idleMs: 1 });
  expect(await runAll(pool, double, [[1], [2], [3]])).toEqual([[2], [4], [6]]);
  expect(made).toHaveLength(1);
  await vi.waitFor(() => expect(made[0].terminate).toHaveBeenCalled(), 30_000);
  expect(await pool.run(double, [4])).toEqual([8]);
  expect(made).toHaveLength(2);
});

test('a brief task that is cancelled rejects, and keeps its worker', async () => {
  const { made, createWorker } = workers();
  const pool = createPool({ createWorker, size: 1 });
  const life = new AbortController();
  const options = { signal: life.signal };
  onRun.mockImplementationOnce(() => life.abort('gone'));
  await expect(pool.run({ ...double, isBrief: true }, [1], options)).rejects.toBe('gone');
  expect(await pool.run(double, [2])).toEqual([4]);
  expect(made).toHaveLength(1);
});

function failingWorker() {
  const worker = Object.assign(new EventTarget(), { terminate() {} });
  setTimeout(() => worker.dispatchEvent(new Event('error')));
  return worker;
}

test.each([
  ['fails to load', failingWorker],
  ['cannot be made', () => Promise.reject(new Error('Refused.'))],
])('a worker that %s is tried once, and tasks run in place', async (_, failing) => {
  const [createWorker, onFallback] = [vi.fn(failing), vi.fn()];
  const pool = createPool({ createWorker, onFallback, size: 1 });
  expect(await runAll(pool, double, [[1], [2]])).toEqual([[2], [4]]);
  expect([onFallback.mock.calls.length, createWorker.mock.calls.length]).toEqual([1, 1]);
});

test('a worker whose script stalls is given up, and workers are tried again later', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
  const { made, createWorker } = workers();
  const stalled = Object.assign(new EventTarget(), { terminate() {} });
  const pool = createPool({ createWorker: vi.fn(createWorker).mockReturnValueOnce(stalled) });
  const first = pool.run(double, [1]);
  await vi.advanceTimersByTimeAsync(IMPORT_TIMEOUT_MS + 100);
  expect([await first, made.length]).toEqual([[2], 0]);
  await vi.advanceTimersByTimeAsync(WORKER_RETRY_MS);
  expect([await pool.run(double, [2]), made.length]).toEqual([[4], 1]);
});
