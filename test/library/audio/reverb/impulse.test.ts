import { expect, test } from 'vitest';
import { REVERB_PRESETS } from '../../../../src/library/acoustics/acoustics.js';
import { impulseResponse } from '../../../../src/library/audio/reverb/impulse.js';
import { REVERB_SETTINGS } from '../../../../src/library/audio/reverb/presets.js';

const RATE = 48000;

function render(preset, rate = RATE) {
  const work = impulseResponse(preset, rate);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

const dot = (a, b, lag = 0) => a.reduce((sum, sample, i) => sum + sample * (b[i + lag] ?? 0), 0);

/** An octave around `hertz`, by a resonator run twice. */
function band(samples, hertz) {
  const turn = (2 * Math.PI * hertz) / RATE;
  const width = Math.sin(turn) / 2.8;
  const pass = (x) => {
    let [last, before] = [0, 0];
    return x.map((sample, i) => {
      const next = width * (sample - (x[i - 2] ?? 0)) + 2 * Math.cos(turn) * last - (1 - width) * before;
      [before, last] = [last, next / (1 + width)];
      return last;
    });
  };
  return pass(pass(samples));
}

/** Reverberation time, from the fall of the remaining energy between -5 and -25 dB. */
function decaySeconds(samples) {
  const total = dot(samples, samples);
  const reaches = (decibels) => {
    let left = total;
    return samples.findIndex((sample) => {
      left -= sample * sample;
      return left < total * 10 ** (decibels / 10);
    });
  };
  return (3 * (reaches(-25) - reaches(-5))) / RATE;
}

test.each(REVERB_PRESETS)(
  'the %s decays as stated, treble first, with unlike ears of unit energy',
  (preset) => {
    const [left, right] = render(preset);
    const [low, middle, high] = [200, 1000, 8000].map((hertz) => decaySeconds(band(left, hertz)));
    expect(Math.abs(middle / REVERB_SETTINGS[preset].decay[1] - 1)).toBeLessThan(0.15);
    expect(high).toBeLessThan(0.8 * Math.min(low, middle));
    expect([dot(left, left), dot(right, right)]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
    expect(Math.abs(dot(left, right))).toBeLessThan(0.25);
    expect(Math.abs(left[0]) + Math.abs(left.at(-1))).toBe(0);
  },
);

test('the tunnel flutters and the hall does not', () => {
  const lag = Math.round(2 * REVERB_SETTINGS.tunnel.flutter.period * RATE);
  const [tunnel, hall] = ['tunnel', 'hall'].map((preset) => render(preset)[0]).map((x) => dot(x, x, lag));
  expect(tunnel).toBeGreaterThan(0.2);
  expect(Math.abs(hall)).toBeLessThan(0.05);
});

test('a response is the same every time', () => {
  expect(render('room', 8000)).toEqual(render('room', 8000));
});
