import { Group, PerspectiveCamera } from 'three';
import { expect, test, vi } from 'vitest';
import { wireEars } from '../../src/app/ears.js';
import { startEmitters } from '../../src/app/emitters.js';
import { createEmitter } from '../../src/core/events.js';
import { createLoop } from '../../src/core/loop.js';
import { build } from '../level/helpers.js';

test('the ears move at the pace of the rig, and not with a teleport or a snap turn', () => {
  const [loop, places, walker] = [createLoop({ tickRate: 60 }), createEmitter(), createEmitter()];
  const [rig, camera] = [new Group(), new PerspectiveCamera()];
  rig.add(camera);
  camera.position.set(1, 1.6, 0);
  const speeds = [];
  const audio = { setListener: (_position, _orientation, velocity) => speeds.push(velocity.length()) };
  wireEars({ loop, places, stage: { rig, camera }, sound: { audio } });
  places.emit('enter', { walker });
  const frame = () => loop.frame(speeds.length / 60);
  frame();
  rig.rotation.y += 1;
  frame();
  rig.position.x += 0.5;
  walker.emit('teleport');
  frame();
  frame();
  expect(speeds).toEqual([0, 0, 0, 0]);
  for (let i = 0; i < 60; i++) {
    rig.position.z += 3 / 60;
    frame();
  }
  expect(speeds.at(-1)).toBeCloseTo(3);
});

test("emitters loop, travel by the world's clock, and stop when told", () => {
  const loop = createLoop({ tickRate: 60 });
  const path = {
    points: [
      [0, 0, 0],
      [10, 0, 0],
    ],
    speed: 4,
  };
  const level = build({ emitters: [{ sound: 'wind' }, { sound: 'bee', path }] });
  const handle = { stop: vi.fn(), setPosition: vi.fn() };
  const audio = { play: vi.fn(() => handle) };
  const world = { time: 0 };
  const stop = startEmitters({ level, world }, audio, loop);
  expect(audio.play).toHaveBeenCalledWith('wind', { loop: true, volume: 1, bus: 'ambience' });
  world.time = 2;
  loop.frame(0);
  stop();
  loop.frame(1);
  expect(handle.setPosition.mock.calls).toEqual([
    [
      { x: 8, y: 0, z: 0 },
      { x: 4, y: 0, z: 0 },
    ],
  ]);
  expect(handle.stop).toHaveBeenCalledTimes(2);
});
