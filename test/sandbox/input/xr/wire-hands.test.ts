import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import {
  CRATE,
  jointsAt,
  nativeOf,
  pointAt,
  spaceAt,
  wear,
} from '../../../support/devices/headless-wearer.js';
import { layoutsOf } from '../../../support/devices/registry.js';

const SIDES = ['left', 'right'];
const FLOOR = new Vector3(0, 0, -4);
const touch = (side) => nativeOf(side, layoutsOf('oculus-touch-v3')[side]);

describe('a hand that imitates a controller', () => {
  test.each([
    ['one button and joints', 1, true, []],
    ['one button and no joints', 1, false, []],
    ['every button, and joints', 7, true, []],
    ['every button, and a hand among its profiles', 7, true, ['generic-hand-select']],
  ])('with %s grabs, turns and reaches the panel by pinching', async (_what, buttons, joints, more) => {
    const hands = SIDES.map(touch);
    for (const hand of hands) {
      hand.gamepad.buttons.length = buttons;
      hand.profiles.push(...more);
      if (joints) hand.hand = jointsAt(hand.gripSpace);
    }
    const { send, run, crate, arrows, stage, panel } = await wear(hands);
    const [left, right] = hands;
    right.gripSpace.position.copy(CRATE).z += 0.2;
    send(right, 'selectstart');
    expect(crate.gravityScale()).toBe(0);
    send(left, 'selectstart');
    run(0.3);
    pointAt(left, arrows.left);
    run(0.1);
    send(left, 'select', 'selectend');
    run(0.1);
    expect(stage.rig.rotation.y).toBeCloseTo(Math.PI / 6);
    expect(panel.button.exists).toBe(false);
  });

  test('is a controller once its stick moves, and a hand again when its buttons go', async () => {
    const left = touch('left');
    left.hand = jointsAt(left.gripSpace);
    left.profiles.push('generic-hand-select');
    const { sources, run, walker } = await wear([left]);
    const kinds = [sources.list[0].kind];
    left.gamepad.axes[3] = -1;
    run(0.5);
    kinds.push(sources.list[0].kind);
    left.gamepad.buttons.length = 1;
    expect([...kinds, sources.list[0].kind]).toEqual(['hand', 'controller', 'hand']);
    expect(walker.position.z).toBeLessThan(-0.3);
  });
});

describe('a pinch that is a source of its own', () => {
  async function visionPro({ tracked = SIDES, stated = false, grip = true, ...values } = {}) {
    const hands = Object.fromEntries(
      SIDES.map((side) => {
        const hand = { ...touch(side), profiles: ['generic-hand'], gamepad: null };
        hand.hand = jointsAt(hand.gripSpace);
        // The index fingertip stands apart from the thumb's until it pinches.
        hand.hand.set(9, spaceAt(0, 0, 0));
        return [side, hand];
      }),
    );
    const app = await wear(
      tracked.map((side) => hands[side]),
      values,
    );
    function pinch(side, lookAt) {
      for (const [each, { hand, gripSpace }] of Object.entries(hands))
        hand.get(9).position.copy(gripSpace.position).y += each === side ? 0.01 : 0.08;
      app.frame();
      const source = {
        handedness: stated ? side : 'none',
        profiles: [],
        targetRayMode: 'transient-pointer',
        targetRaySpace: spaceAt(0, 1.6, 0),
        gripSpace: grip ? hands[side].gripSpace : undefined,
      };
      pointAt(source, lookAt);
      app.change([source]);
      app.send(source, 'selectstart');
      app.run(0.4);
      return () => {
        app.send(source, 'select', 'selectend');
        app.change([], [source]);
        app.run(0.1);
      };
    }
    return { ...app, hands, pinch };
  }
  const WAYS = [
    {},
    { stated: true },
    { grip: false },
    { tracked: ['left'] },
    { tracked: ['right'] },
    { tracked: [] },
  ];

  test.each(WAYS)('lifts what its hand touches, wherever the eyes are (%j)', async (way) => {
    const { hands, pinch, crate, run, walker } = await visionPro(way);
    hands.right.gripSpace.position.copy(CRATE).z += 0.2;
    const letGo = pinch('right', FLOOR);
    hands.right.gripSpace.position.y += 0.4;
    run(0.5);
    expect(crate.worldCom().y).toBeCloseTo(CRATE.y + 0.4, 1);
    letGo();
    expect([crate.gravityScale(), walker.position.z]).toEqual([1, expect.closeTo(0)]);
  });

  test.each(WAYS.flatMap((way) => [way, { ...way, leftHanded: true }]))(
    'fires from the main hand, and teleports from the other (%j)',
    async (way) => {
      const { pinch, tools, run, walker } = await visionPro(way);
      const [main, off] = way.leftHanded ? SIDES : SIDES.toReversed();
      tools.select('pistol');
      run(1.5);
      pinch(main, FLOOR)();
      expect([tools.rounds, walker.position.z]).toEqual([9, expect.closeTo(0)]);
      pinch(off, FLOOR)();
      expect([tools.rounds, walker.position.z]).toEqual([9, expect.closeTo(-4, 0)]);
    },
  );

  test('belongs to the nearest hand when the arms are crossed, and fires the way that hand points', async () => {
    const { hands, pinch, tools, run } = await visionPro();
    for (const side of SIDES) hands[side].gripSpace.position.x *= -0.3;
    pointAt(hands.right, new Vector3(-50, 1.3, -0.3));
    const shots = [];
    tools.on('shot', ({ direction }) => shots.push(direction.x));
    tools.select('pistol');
    run(1.5);
    pinch('right', FLOOR)();
    expect(shots).toEqual([expect.closeTo(-1)]);
  });

  test('takes what is looked at, and drops it after a pause', async () => {
    const { pinch, crate, pause, change, sources, hands, run } = await visionPro();
    pinch('left', CRATE);
    expect(crate.gravityScale()).toBe(0);
    pause(true);
    change(
      [],
      sources.list.map(({ native }) => native),
    );
    pause(false);
    change(Object.values(hands));
    run(1);
    expect(crate.gravityScale()).toBe(1);
  });
});
