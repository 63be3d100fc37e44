import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { internalsOf } from '../../../src/library/world/world.js';
import { createHeadlessApp } from '../../support/headless-app.js';
import { box } from '../level/helpers.js';

const LEVEL = {
  version: 1,
  spawn: { position: [0, 0, 0] },
  primitives: [
    box([0, -1, 0], [40, 1, 40]),
    box([0, 0, -1], [0.3, 1.45, 0.3]),
    box([0, 1.45, -1], [0.3, 0.3, 0.3], { body: 'dynamic', mass: 3 }),
  ],
};

/** The player has picked the crate off its post, and stepped aside with it. */
async function holding(inHeadset) {
  const app = await createHeadlessApp(() => new TextEncoder().encode(JSON.stringify(LEVEL)));
  const crate = () => internalsOf(app.places.current.world).physics.movers[0].body;
  const isHeld = () => crate().gravityScale() === 0;
  const fromHead = () => new Vector3().copy(crate().worldCom()).sub(app.player.head.position);
  function take() {
    app.run(0.5);
    if (inHeadset) app.headset.send('squeezestart');
    else app.device.pressed = { grab: true };
    app.run(0.1);
    expect(isHeld()).toBe(true);
  }
  await app.places.open('yard.json');
  app.frame();
  app.headset.position.set(0, 1.65, -0.8);
  if (inHeadset) app.headset.wear(true);
  take();
  app.player.teleport({ x: 5, y: 0, z: 0 });
  app.run(0.5);
  function expectDropped() {
    const { x, z } = crate().worldCom();
    expect(isHeld()).toBe(false);
    app.run(2);
    expect(new Vector3(x, 0.15, z).distanceTo(crate().worldCom())).toBeLessThan(0.1);
  }
  return { ...app, crate, isHeld, fromHead, take, expectDropped };
}

describe.each([
  ['on a flat screen', false],
  ['in a headset', true],
])('a prop held %s', (_where, inHeadset) => {
  test.each([false, true])(
    'stays behind on a level change (paused: %s), and frees the hand',
    async (paused) => {
      const app = await holding(inHeadset);
      app.pause(paused);
      await app.places.open('other.json');
      app.pause(false);
      app.run(0.5);
      app.headset.send('squeeze', 'squeezeend');
      expect(app.isHeld()).toBe(false);
      expect(app.crate().worldCom().y).toBeCloseTo(1.6, 1);
      app.take();
    },
  );

  test('comes round at once with a snap turn, which throws nothing', async () => {
    const app = await holding(inHeadset);
    const turned = app.fromHead().applyAxisAngle(new Vector3(0, 1, 0), Math.PI / 2);
    app.device.pressed = { snap: Math.PI / 2 };
    for (let frame = 0; frame < 3; frame++) {
      app.frame();
      expect(app.fromHead().distanceTo(turned)).toBeLessThan(0.03);
      expect(new Vector3().copy(app.crate().linvel()).length()).toBeLessThan(0.3);
    }
    if (!inHeadset) return;
    app.headset.send('squeeze', 'squeezeend');
    app.expectDropped();
  });

  test.each([false, true])('drops when the headset goes on or off (paused: %s)', async (paused) => {
    const app = await holding(inHeadset);
    app.pause(paused);
    app.headset.wear(!inHeadset);
    app.pause(false);
    app.frame();
    app.expectDropped();
  });
});

test.each([
  ['a cancelled squeeze', (headset) => headset.send('squeezeend')],
  ['a lost controller', (headset) => headset.lose()],
])('%s drops a prop in mid-swing, and does not throw it', async (_what, interrupt) => {
  const app = await holding(true);
  for (let frame = 0; frame < 10; frame++) {
    app.headset.position.x += 0.05;
    app.frame();
  }
  interrupt(app.headset);
  app.expectDropped();
});

test.each([true, false])('a pause keeps a prop only for a controller that returns: %s', async (returns) => {
  const app = await holding(true);
  app.pause(true);
  app.headset.lose();
  app.run(1);
  app.pause(false);
  if (returns) app.headset.reconnect();
  app.run(1);
  expect(app.isHeld()).toBe(returns);
  app.headset.send('squeezestart', 'squeeze', 'squeezeend');
  expect(app.isHeld()).toBe(false);
});
