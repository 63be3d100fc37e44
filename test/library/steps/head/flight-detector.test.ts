import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFlightDetector } from '../../../../src/library/steps/head/flight-detector.js';

const TICK_SECONDS = 1 / 60;
const GRAVITY = 9.81;
const within = (min, max) => fc.double({ min, max, noNaN: true });

function landingsOf(climbAt, seconds) {
  const flight = createFlightDetector();
  const times = Array.from({ length: Math.round(seconds / TICK_SECONDS) }, (_, at) => at * TICK_SECONDS);
  return times.filter((time) => flight.update(climbAt(time), TICK_SECONDS));
}

test('a jump of any height lands once, as it comes back to the floor', () => {
  fc.assert(
    fc.property(within(0.9, 3), within(0.1, 0.3), (launch, push) => {
      const down = push + (2 * launch) / GRAVITY;
      function climbAt(time) {
        if (time < push) return (launch * time) / push;
        if (time < down) return launch - GRAVITY * (time - push);
        return Math.min(0, launch * ((time - down) / push - 1));
      }
      const landings = landingsOf(climbAt, 2);
      expect(landings).toHaveLength(1);
      expect(Math.abs(landings[0] - down)).toBeLessThan(0.05);
    }),
    { seed: 1 },
  );
});

test('a bounce that never takes all the weight off the feet does not land', () => {
  fc.assert(
    fc.property(within(0.5, 4), within(0, 0.7 * GRAVITY), (hertz, acceleration) => {
      const rate = 2 * Math.PI * hertz;
      expect(landingsOf((time) => (acceleration / rate) * Math.sin(rate * time), 4)).toEqual([]);
    }),
    { seed: 1 },
  );
});
