import { readFileSync } from 'node:fs';
import { MPEGDecoder } from 'mpg123-decoder';
import { expect, test } from 'vitest';
import { renderJob } from '../../../../src/library/audio/rendering/render-job.js';
import { createRenderer } from '../../../../src/library/audio/rendering/renderer.js';
import { LOCAL_POOL } from '../../../../src/library/core/pool.js';

const JOB = { path: 'wood/walk-01.mp3' };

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

test('a pool renders the same clip, and names one that cannot be made', async () => {
  const render = createRenderer(LOCAL_POOL);
  await expect(render({ path: 'lava/walk-01.mp3' })).rejects.toThrow('lava/walk-01.mp3');
  expect(await render(JOB)).toEqual(renderJob(JOB));
  await expect(render(JOB, { signal: AbortSignal.abort('gone') })).rejects.toBe('gone');
});
