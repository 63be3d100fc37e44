import { Group } from 'three';
import { expect, test } from 'vitest';
import { createEmitter } from '../../../src/library/core/events.js';
import { createInput } from '../../../src/sandbox/input/intent.js';
import { createLoop } from '../../../src/sandbox/loop/loop.js';
import { ORDER } from '../../../src/sandbox/loop/order.js';
import { createPlayer } from '../../../src/sandbox/player/player.js';
import { wireMovement } from '../../../src/sandbox/player/wire-movement.js';
import { wireRig } from '../../../src/sandbox/player/wire-rig.js';
import { createSettings } from '../../../src/sandbox/settings/settings.js';
import { box, floor, walkerIn } from '../../library/world/scenes.js';

/** The rig and the movement on a real walker, drawn at 144 frames a second over 60 ticks. */
async function playIn(objects, animate = () => {}) {
  const { world, walker } = await walkerIn(objects);
  const places = { ...createEmitter(), current: { start: { yaw: 0 }, level: {}, world, walker } };
  const { intent } = createInput([]);
  const [loop, rig] = [createLoop(), new Group()];
  const settings = createSettings(() => undefined);
  const sandbox = {
    loop,
    places,
    settings,
    input: { intent },
    stage: { rig, camera: new Group() },
    session: {},
  };
  sandbox.player = createPlayer(sandbox.stage, places);
  wireRig(sandbox);
  wireMovement(sandbox);
  places.emit('enter', places.current);
  const tick = (seconds) => {
    animate(world.time);
    world.step(seconds);
  };
  loop.add({ name: 'world', priority: ORDER.world, tick });
  let frame = 0;
  const play = (seconds) =>
    Array.from({ length: seconds * 144 }, () => {
      loop.frame(frame++ / 144);
      return rig.rotation.y;
    });
  return { walker, intent, play, player: sandbox.player };
}

test('the view turns evenly with a turning platform', async () => {
  const platform = box([-3, 3], [-1, 0], [-3, 3], { body: 'moving' });
  const { play } = await playIn([platform], (time) => platform.rotation.set(0, 2 * time, 0));
  const yaws = play(3).slice(20);
  for (let i = 1; i < yaws.length; i++) expect((yaws[i] - yaws[i - 1]) * 144).toBeCloseTo(2, 1);
});

test('a low ceiling keeps the crouching pace', async () => {
  const { walker, intent, play } = await playIn([floor(), box([1, 20], [1.2, 2])]);
  Object.assign(intent, { right: 1, crouch: true });
  play(2);
  Object.assign(intent, { crouch: false, sprint: true });
  play(1);
  expect(walker.velocity.x).toBeCloseTo(0.9);
});

test("the player's velocity is that of walking, and a teleport or a turn adds nothing", async () => {
  const { intent, play, player } = await playIn([floor()]);
  player.teleport({ x: 3, y: 0, z: 0 });
  player.turn(1);
  for (let frame = 0; frame < 10; frame++) {
    play(1 / 144);
    expect(player.velocity.length()).toBeLessThan(1e-3);
  }
  intent.forward = 1;
  play(1);
  expect(player.velocity.length()).toBeCloseTo(1.6, 1);
});
