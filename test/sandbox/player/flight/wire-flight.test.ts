import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createGamepad } from '../../../../src/sandbox/input/gamepad.js';
import { nativeOf, pointAt, wear } from '../../../support/devices/headless-wearer.js';
import { createHeadlessApp } from '../../../support/headless-app.js';
import { box } from '../../level/helpers.js';

/** A closed room around the start, a solid tower, and a thin wall, on a yard 40 m across. */
const primitives = [
  box([0, -1, 0], [40, 1, 40]),
  ...[-2, 2].flatMap((at) => [box([at, 0, 0], [0.2, 2.5, 4]), box([0, 0, at], [4, 2.5, 0.2])]),
  box([0, 2.5, 0], [4.2, 0.2, 4.2]),
  box([12, 0, 0], [8, 12, 8]),
  box([-10, 0, 0], [0.15, 3, 10]),
];

async function open() {
  const level = { version: 1, spawn: { position: [0, 0, 0], yaw: 90 }, primitives };
  const app = await createHeadlessApp(() => new TextEncoder().encode(JSON.stringify(level)));
  await app.places.open('yard.json');
  app.frame();
  const steps = [];
  app.places.on('footstep', ({ step }) => steps.push(step.kind));
  const press = (pressed) => {
    app.device.pressed = pressed;
    app.frame();
  };
  return { ...app, steps, press, walker: () => app.places.current.walker };
}

test('flies out of a closed room in silence, hovers, lands outside and walks aloud again', async () => {
  const { device, press, run, steps, walker } = await open();
  press({ fly: true });
  device.held = { forward: 1, rise: 1 };
  run(2);
  device.held = {};
  run(1);
  const { position } = walker();
  expect([position.x < -5, position.y > 5]).toEqual([true, true]);
  run(2);
  expect(walker().position).toEqual(position);
  press({ fly: true });
  run(0.5);
  expect([walker().position.x, walker().position.y]).toEqual([expect.closeTo(position.x), expect.closeTo(0)]);
  expect(steps).toEqual([]);
  device.held = { right: 1 };
  run(2);
  expect(steps).toContain('walk');
});

test('forward follows the look, and a dive under the level neither falls out nor lands there', async () => {
  const { device, press, run, player, walker } = await open();
  press({ fly: true, pitch: -1.5 });
  device.held = { forward: 1, sprint: true };
  run(4);
  expect([player.flight.active, walker().position.y < -5]).toEqual([true, true]);
  device.held = {};
  press({ fly: true });
  expect([walker().position.y, walker().grounded]).toEqual([expect.closeTo(0), true]);
});

test('a landing from anywhere is on a floor: never in the tower, nor on the thin wall', async () => {
  const { player, walker, run } = await open();
  const within = (least, most) => fc.integer({ min: least * 20, max: most * 20 }).map((n) => n / 20);
  const examples = [[{ x: 12, y: 3, z: 0 }], [{ x: -10, y: 6, z: 0 }], [{ x: 900, y: 6, z: 0 }]];
  fc.assert(
    fc.property(fc.record({ x: within(-30, 30), y: within(-8, 20), z: within(-30, 30) }), (feet) => {
      player.flight.takeOff(feet);
      player.fly(false);
      run(0.1);
      const { x, y, z } = walker().position;
      expect([walker().grounded, walker().height, player.flight.active]).toEqual([true, 1.75, false]);
      const isAtTower = Math.abs(x - 12) < 4 && Math.abs(z) < 4;
      expect(isAtTower ? [12] : [0, 2.7]).toContain(Math.abs(Number(y.toFixed(1))));
    }),
    { examples },
  );
});

test('back to start ends a flight and faces as the start does', async () => {
  const { device, press, run, player, stage, walker } = await open();
  press({ fly: true, yaw: 2, pitch: 0.5 });
  device.held = { forward: 1 };
  run(2);
  device.held = {};
  press({ backToStart: true });
  expect(new Vector3().copy(walker().position).length()).toBeLessThan(0.01);
  expect([player.flight.active, stage.camera.rotation.x]).toEqual([false, 0]);
  expect(stage.rig.rotation.y).toBeCloseTo(Math.PI / 2);
});

test('a flight outlasts a rebuild, even within a wall, but not a change of level', async () => {
  const { places, player, run, walker } = await open();
  player.flight.takeOff({ x: 2, y: 0.5, z: 0 });
  await places.reload();
  run(0.5);
  expect([player.flight.active, walker().position]).toEqual([true, { x: 2, y: 0.5, z: 0 }]);
  await places.open('other.json');
  expect([player.flight.active, walker().grounded]).toEqual([false, true]);
});

test('a gamepad goes up and down, and is not left crouching by it', async () => {
  const { device, run, walker } = await open();
  const buttons = Array.from({ length: 16 }, () => ({ pressed: false }));
  Object.assign(
    device,
    createGamepad(() => [{ connected: true, mapping: 'standard', axes: [], buttons }]),
  );
  const hold = (index, seconds) => {
    buttons[index].pressed = true;
    run(seconds);
    buttons[index].pressed = false;
    run(0.5);
  };
  hold(12, 0.1);
  hold(0, 2);
  hold(1, 1);
  expect(walker().position.y).toBeCloseTo(4, 0);
  hold(12, 0.1);
  expect([walker().position.y, walker().height]).toEqual([expect.closeTo(2.7), 1.75]);
});

test('with select alone, a hold flies where it points, and letting go does not teleport', async () => {
  const clicker = nativeOf('right', { profiles: [], mapping: '', buttons: [0], axes: [] });
  const { player, send, run, walker } = await wear([clicker]);
  player.fly(true);
  pointAt(clicker, new Vector3(0.25, 0, -4));
  send(clicker, 'selectstart');
  run(2);
  send(clicker, 'select', 'selectend');
  run(1);
  expect([player.flight.active, walker.position.z < -4, walker.position.y < -1]).toEqual([true, true, true]);
});
