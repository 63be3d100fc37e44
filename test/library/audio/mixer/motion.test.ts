import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMotion, dopplerShift } from '../../../../src/library/audio/mixer/motion.js';

const at = (x) => ({ x, y: 0, z: 0 });

test('velocity is worked out at any frame rate, and a teleport of any length adds nothing to it', () => {
  const [rates, speeds] = [fc.integer({ min: 5, max: 144 }), fc.integer({ min: -40, max: 40 })];
  fc.assert(
    fc.property(rates, speeds, fc.integer({ min: -500, max: 500 }), (hertz, speed, jump) => {
      const motion = createMotion();
      for (let frame = 0; frame < 3 * hertz; frame++) {
        const seconds = frame / hertz;
        motion.move(at(100 + speed * seconds + (seconds > 2 ? jump : 0)), undefined, seconds);
        if (seconds > 1) expect(motion.velocityAt(seconds).x).toBeCloseTo(speed, 6);
      }
      expect(motion.velocityAt(4).x).toBe(0);
    }),
    { numRuns: 30 },
  );
});

test('the shift stays bounded at any speed, and is none inside the head', () => {
  const ears = createMotion();
  expect(dopplerShift(ears, 0, at(10), at(-343))).toBeCloseTo(1.5);
  expect(dopplerShift(ears, 0, at(10), { x: 0, y: 50, z: 0 })).toBe(1);
  expect(dopplerShift(ears, 0, at(0), at(30))).toBe(1);
});
