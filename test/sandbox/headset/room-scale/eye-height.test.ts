import { Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createEyeHeight } from '../../../../src/sandbox/headset/room-scale/eye-height.js';
import { createRoomScale } from '../../../../src/sandbox/headset/room-scale/room-scale.js';
import { floor, walkerIn } from '../../../library/world/scenes.js';
import { sample } from '../../../support/head-traces.js';

const FORWARD = new Vector3(0, 0, -1);

/** A headset that starts at height `y`. A `real` one jitters, and sways unless it is `lying`. */
async function headsetAt(y, { seated = false, floored = true, real, rate }) {
  const { walker, world, steps } = await walkerIn([floor()]);
  const eyeHeight = createEyeHeight();
  const room = createRoomScale(walker, eyeHeight);
  const random = createRandom(7);
  let at = { x: 0, y, roll: 0 };
  let clock = 0;
  eyeHeight.calibrate(y, seated || !floored, floored);

  function go(to, seconds, lying = false) {
    const [from, began] = [at, clock];
    at = { ...at, ...to };
    clock += seconds;
    const pose = (time) => {
      const now = (key) =>
        from[key] + ((at[key] - from[key]) * (1 - Math.cos((Math.PI * time) / seconds))) / 2;
      const sway = (speed) => (real && !lying ? 0.005 * Math.sin(speed * (began + time)) : 0);
      return {
        position: new Vector3(now('x') + sway(1.9), now('y') + sway(1.3) / 2, sway(2.7)),
        orientation: new Quaternion().setFromAxisAngle(FORWARD, now('roll') + sway(3.1)),
      };
    };
    sample({ at: pose, seconds }, { rate, random, noise: real ? 0.0001 : 0 }, (seen, gap) => {
      room.track({ ...seen, yaw: 0, raise: 0, seated, seconds: gap });
      room.follow();
      world.step(gap);
    });
  }
  function expectEyes(height, crouching = false) {
    expect(Math.abs(room.offset.y - height), `eyes at ${room.offset.y}`).toBeLessThan(0.02);
    expect(eyeHeight.crouching).toBe(crouching);
  }
  return {
    eyeHeight,
    steps,
    go,
    expectEyes,
    leap: (to) => Object.assign(at, to),
    hold: (seconds) => go({}, seconds),
    lie: (seconds) => go({}, seconds, true),
    /** Over the crown, down onto the face, and then what is left of three seconds. */
    putOn(height) {
      go({ x: at.x + 0.7, y: height + 0.12, roll: 0 }, 0.9);
      go({ y: height }, 0.3);
      go({}, 1.8);
    },
  };
}

describe.each([
  { real: true, rate: 90 },
  { real: true, rate: 15 },
  { real: false, rate: 60 },
])('sway and jitter $real, at $rate Hz', (device) => {
  test.each([
    ['a desk, seated', 0.75, 1.2, { seated: true }],
    ['the floor, seated', 0.05, 1.2, { seated: true }],
    ['a desk, standing', 0.75, 1.63, {}],
    ['a high desk, standing', 1.1, 1.63, {}],
    ['a desk, with no floor', 0, 0.45, { floored: false }],
  ])('put on from %s', async (_name, from, to, options) => {
    const { lie, putOn, expectEyes, steps } = await headsetAt(from, { ...device, ...options });
    lie(6);
    putOn(to);
    expectEyes(1.63);
    expect(steps).toEqual([]);
  });

  test('put on from the hands, with a pause half way', async () => {
    const { go, hold, putOn, expectEyes } = await headsetAt(0.7, { ...device, seated: true });
    go({ y: 0.95 }, 0.5);
    hold(2);
    putOn(1.25);
    expectEyes(1.63);
  });

  const HANDOVERS = {
    'by way of a desk'({ go, lie }) {
      go({ y: 0.75 }, 1);
      lie(3);
    },
    'while hidden'({ eyeHeight, leap }) {
      eyeHeight.suspend();
      leap({ x: 0.4, y: 1 });
    },
    'turned on its side'({ go }) {
      go({ roll: 1.4 }, 0.5);
    },
  };
  describe.each(Object.keys(HANDOVERS))('handed over %s', (how) => {
    test.each([
      ['to a child', 1.85, 1.2, false],
      ['to someone shorter, seated', 1.35, 1.05, true],
      ['to someone taller, seated', 1.05, 1.35, true],
    ])('%s', async (_name, from, to, seated) => {
      const headset = await headsetAt(from, { ...device, seated });
      headset.hold(6);
      HANDOVERS[how](headset);
      headset.putOn(to);
      headset.expectEyes(seated ? 1.63 : to);
      expect(headset.steps).toEqual([]);
    });
  });

  test.each([
    ['standing', 1.7, 1, {}],
    ['standing, to the height of a desk', 1.7, 0.75, {}],
    ['seated', 1.2, 0.7, { seated: true }],
    ['with no floor', 0, -0.7, { floored: false }],
  ])('a crouch is never taken for the height: %s', async (_name, upright, low, options) => {
    const { go, hold, expectEyes, eyeHeight } = await headsetAt(upright, { ...device, ...options });
    const eyes = eyeHeight.standing;
    const preludes = [
      () => hold(0.2),
      () => hold(8),
      // A jump.
      () => go({ y: upright + 0.3 }, 0.25),
    ];
    for (const prelude of preludes) {
      prelude();
      go({ y: low }, 0.5);
      hold(6);
      // A look under a table, a glance at the system's menu, and a shuffle.
      go({ roll: 1.4 }, 0.5);
      go({ roll: 0 }, 0.5);
      eyeHeight.suspend();
      hold(3);
      go({ x: 1 }, 2);
      go({ x: 0 }, 2);
      expectEyes(eyes - upright + low, true);
      go({ y: upright }, 0.5);
      hold(3);
      expectEyes(eyes);
    }
  });

  // Only sway and jitter tell the rest from a crouch, and from a desk.
  if (!device.real) return;

  test('put on from a shelf above the head', async () => {
    const { lie, putOn, expectEyes } = await headsetAt(1.8, { ...device, seated: true });
    lie(3);
    putOn(1.2);
    expectEyes(1.63);
  });

  test('someone who leaves their chair finds it as it was', async () => {
    const { go, hold, expectEyes } = await headsetAt(1.15, { ...device, seated: true });
    hold(8);
    go({ y: 1.75 }, 1);
    hold(8);
    go({ y: 1.15 }, 1);
    hold(0.5);
    expectEyes(1.63);
  });
});
