import { expect, test } from 'vitest';
import { createRoomProcessor } from '../../../../src/library/audio/rooms/room-processor.js';
import { tailOf } from '../../../../src/library/audio/rooms/tail-settings.js';
import { energyOf, peakOf } from '../../../../src/library/audio/signal/signal.js';
import { decayOf, octave } from '../../../support/decay.js';

const BLOCK = 128;
const click = (i) => Number(i === 0);
const tail = (decay, metres = 4) => tailOf({ decay, meanFreePath: metres });

/** Plays `sample(i)` into an input, and sends `messages` by their second. It runs the function's text, as the audio thread does. */
function play(seconds, messages, sample, { input = 0, rate = 48_000 } = {}) {
  const rooms = new Function(`return ${createRoomProcessor}`)()(rate);
  const ears = [0, 1].map(() => new Float32Array(BLOCK * Math.ceil((seconds * rate) / BLOCK)));
  const due = Object.entries(messages).sort(([a], [b]) => a - b);
  for (let start = 0; start < ears[0].length; start += BLOCK) {
    while (due[0]?.[0] * rate <= start) rooms.receive(due.shift()[1]);
    const inputs = [[], [], [], []];
    inputs[input] = [Float32Array.from({ length: BLOCK }, (_, i) => sample(start + i))];
    rooms.process(inputs, [ears.map((ear) => ear.subarray(start, start + BLOCK))]);
  }
  return ears;
}

test.each([0.25, 0.5, 1.5, 4, 12])(
  'a tail of %f s falls as asked, with the energy of any other',
  (seconds) => {
    for (const [rate, low, high] of [
      [48_000, 2, 0.1],
      [44_100, 0.5, 2],
    ]) {
      const ears = play(
        seconds + 0.2,
        { 0: { tails: [tail([low * seconds, seconds, high * seconds])] } },
        click,
        { rate },
      );
      expect(Math.abs(decayOf(ears, rate) / seconds - 1)).toBeLessThan(seconds < 0.3 ? 0.18 : 0.1);
      const energy =
        energyOf(octave(ears[0], 1000, rate)) /
        energyOf(
          octave(
            Float32Array.from({ length: 999 }, (_, i) => click(i - 2)),
            1000,
            rate,
          ),
        );
      expect(Math.abs(10 * Math.log10(energy))).toBeLessThan(3);
    }
  },
);

test('each band has its own decay, and a larger room answers later', () => {
  const [small, large] = [3, 15].map((metres) =>
    play(2.5, { 0: { tails: [tail([2.5, 2, 0.7], metres)] } }, click),
  );
  expect(decayOf(small, 48_000, 125)).toBeGreaterThan(1.1 * decayOf(small, 48_000));
  expect(decayOf(small, 48_000, 8000)).toBeLessThan(0.6 * decayOf(small, 48_000));
  expect([small, large].map(([left]) => left.findIndex((value) => Math.abs(value) > 1e-4) / 48)).toEqual([
    8, 44,
  ]);
});

test('a reflection comes when and where it is put', () => {
  const taps = [{ seconds: [0.0506, 0.05], gains: [0.1, 0.4] }];
  const [left, right] = play(0.1, { 0: { taps } }, click, { input: 3 });
  expect(right.indexOf(peakOf(right))).toBe(2400);
  expect(left.indexOf(peakOf(left))).toBeCloseTo(2429, -0.5);
  expect(peakOf(right) / peakOf(left)).toBeCloseTo(4);
});

test.each([0, 3])('a steady tone into input %i has no click as the room changes', (input) => {
  const room = (seconds, metres) => ({
    tails: [tail([seconds, seconds, seconds], metres)],
    taps: [{ seconds: [metres / 343, metres / 300], gains: [0.3, 0.3] }],
  });
  const tone = (i) => Math.min(1, i / 9600) * Math.sin((2 * Math.PI * 220 * i) / 48_000);
  const [left] = play(2, { 0: room(3, 15), 0.7: room(0.3, 2), 0.71: room(0, 9), 1.3: room(6, 20) }, tone, {
    input,
  });
  expect(peakOf(octave(left, 6000, 48_000))).toBeLessThan(0.005 * peakOf(left));
});

test('a tail ends in true silence, and at once when told to', () => {
  const tails = [tail([0.3, 0.3, 0.3])];
  expect(peakOf(play(2, { 0: { tails } }, click)[0].subarray(-4800))).toBe(0);
  const [left] = play(1, { 0: { tails: [tail([9, 9, 9])] }, 0.5: { command: 'silence' } }, click);
  expect(peakOf(left.subarray(20_000, 24_000))).toBeGreaterThan(1e-4);
  expect(peakOf(left.subarray(25_300))).toBe(0);
});
