import { readFileSync } from 'node:fs';
import { MPEGDecoder } from 'mpg123-decoder';
import { expect, test, vi } from 'vitest';
import { renderJob } from '../../../../src/library/audio/rendering/render-job.js';
import { createRenderer } from '../../../../src/library/audio/rendering/renderer.js';

const JOB = { path: 'wood/walk-01.mp3' };

/** `answer` is given the worker and the job, a task later. */
function fakeWorkers(answer) {
  const workers = [];
  async function start() {
    const worker = { terminate: vi.fn(), postMessage: vi.fn((job) => setTimeout(answer, 0, worker, job)) };
    workers.push(worker);
    return worker;
  }
  return { workers, start };
}

function bestCorrelation(rendered, decoded) {
  const dot = (a, b, lag = 0) => a.reduce((sum, sample, i) => sum + sample * (b[i + lag] ?? 0), 0);
  // An MP3 begins with the encoder's and the decoder's delay.
  const around = Array.from({ length: 21 }, (_, i) => dot(rendered, decoded, 1095 + i));
  return Math.max(...around) / Math.sqrt(dot(rendered, rendered) * dot(decoded, decoded));
}

test.each([
  'wood/walk-01.mp3',
  'mud/land-02.mp3',
  'named/magazine-in.mp3',
  'named/pistol-03.mp3',
  'named/motor.mp3',
])('rendering %s gives the clip that ships', async (path) => {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const [shipped] = decoder.decode(readFileSync(`sounds/${path}`)).channelData;
  decoder.free();
  const rendered = Float32Array.from(new Int16Array(renderJob({ path }).buffer, 44));
  expect(bestCorrelation(rendered, shipped)).toBeGreaterThan(0.9);
});

test.each(['lava/walk-01.mp3', 'wood/hop-01.mp3', 'named/constructor.mp3', ''])('"%s" is refused', (path) => {
  expect(() => renderJob({ path })).toThrow('the default bank has no such clip');
});

test('one worker takes the jobs in turn, outlives a bad one, and ends when idle', async () => {
  const begun = [];
  const { workers, start } = fakeWorkers((worker, { path }) => {
    begun.push(worker.postMessage.mock.calls.length);
    worker.onmessage({ data: path === 'bad' ? new Error('No such clip.') : new TextEncoder().encode(path) });
  });
  const render = createRenderer(start);
  const results = await Promise.all(
    ['a', 'bad', 'b'].map((path) =>
      render({ path }).then((bytes) => new TextDecoder().decode(bytes), String),
    ),
  );
  expect([results, begun, workers.length]).toEqual([['a', 'Error: No such clip.', 'b'], [1, 2, 3], 1]);
  await vi.waitFor(() => expect(workers[0].terminate).toHaveBeenCalled(), 30_000);
  await render({ path: 'c' });
  expect(workers).toHaveLength(2);
});

test.each([
  ['cannot be made', () => Promise.reject(new Error('Refused.'))],
  ['fails to load', fakeWorkers((worker) => worker.onerror()).start],
])('a worker that %s is tried once, and the clips are rendered here', async (_, failing) => {
  const start = vi.fn(failing);
  const render = createRenderer(start);
  for (const bytes of await Promise.all([render(JOB), render(JOB)])) expect(bytes).toEqual(renderJob(JOB));
  expect(start).toHaveBeenCalledOnce();
});

test('a job that is no longer wanted starts nothing', async () => {
  const start = vi.fn();
  await expect(createRenderer(start)(JOB, AbortSignal.abort('gone'))).rejects.toBe('gone');
  expect(start).not.toHaveBeenCalled();
});
