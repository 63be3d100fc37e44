import { Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { createEmitter } from '../../../src/library/core/events.js';
import { createLoop } from '../../../src/sandbox/loop/loop.js';
import { startEmitters } from '../../../src/sandbox/sound/wire-emitters.js';
import { wireListener } from '../../../src/sandbox/sound/wire-listener.js';
import { build } from '../level/helpers.js';

test("the ears take up the player's velocity, and drop it at a teleport or a pause", () => {
  const [loop, places, walker] = [createLoop({ tickRate: 60 }), createEmitter(), createEmitter()];
  const player = { head: {}, velocity: new Vector3() };
  const speeds = [];
  const audio = { setListener: (_position, _orientation, velocity) => speeds.push(velocity.length()) };
  wireListener({ loop, places, player, sound: { audio } });
  places.emit('enter', { walker });
  const speedAfter = (frames, metresPerSecond) => {
    player.velocity.z = metresPerSecond;
    for (let i = 0; i < frames; i++) loop.frame(speeds.length / 60);
    return speeds.at(-1);
  };
  expect(speedAfter(60, 3)).toBeCloseTo(3);
  walker.emit('teleport');
  expect(speedAfter(1, 0)).toBe(0);
  expect(speedAfter(60, 3)).toBeCloseTo(3);
  loop.paused = true;
  expect(speedAfter(1, 3)).toBe(0);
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
