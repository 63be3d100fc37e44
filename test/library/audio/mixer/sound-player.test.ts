import { expect, test } from 'vitest';
import { createLoops } from '../../../../src/library/audio/mixer/loops.js';
import { createSoundPlayer } from '../../../../src/library/audio/mixer/sound-player.js';

/** Players and loops over a mixer that only keeps a list. Every clip lasts 10 s. */
function setUp() {
  const clock = { currentTime: 0 };
  const [loaded, playing] = [new Set(), new Map()];
  const clip = { seconds: 10, looped: () => clip };
  const catalogue = {
    draw: (name) => loaded.has(name) && { layers: [{ clip, rate: 1, gain: 1, delay: 0 }] },
    load: (name) => Promise.resolve().then(() => loaded.add(name)),
    evict: (name) => loaded.delete(name),
  };
  const mixer = {
    ears: { x: 0, y: 0, z: 0 },
    play: (source, _, offset) => playing.set(source, offset),
    isPlaying: (source) => playing.has(source),
    updateVoices: (action, source) => action === 'fadeOut' && playing.delete(source),
  };
  const loops = createLoops(mixer, clock);
  let period: object | undefined;
  const players = createSoundPlayer(
    catalogue,
    mixer,
    loops,
    () => clock.currentTime,
    () => period,
  );
  function setLive(isLive) {
    if (!isLive) playing.clear();
    period = isLive ? {} : undefined;
    loops.setLive(isLive);
  }
  setLive(true);
  return { clock, catalogue, loaded, playing, mixer, loops, players, setLive };
}

test('a one-shot that was stopped or paused while it loaded is never heard', async () => {
  const { players, playing, setLive } = setUp();
  players.play('a');
  setLive(false);
  players.play('a');
  setLive(true);
  players.play('a').stop();
  players.play('a', { volume: 0.5 });
  await players.load('a');
  expect([...playing.keys()].map(({ volume }) => volume)).toEqual([0.5]);
});

test('an idle player is evicted, but not one whose loop is only paused', async () => {
  const { players, clock, loaded, setLive } = setUp();
  players.play('once');
  const loop = players.play('loop', { loop: true });
  await players.load('loop');
  setLive(false);
  function loadedAt(seconds) {
    clock.currentTime = seconds;
    players.evictIdle();
    return [...loaded];
  }
  expect(loadedAt(59)).toEqual(['once', 'loop']);
  expect(loadedAt(61)).toEqual(['loop']);
  loop.stop();
  expect(loadedAt(122)).toEqual([]);
});

test('a loop resumes where it paused', async () => {
  const { players, clock, playing, setLive } = setUp();
  await players.load('a');
  players.play('a', { loop: true, pitch: 2 });
  clock.currentTime = 7;
  setLive(false);
  clock.currentTime = 99;
  setLive(true);
  expect([...playing.values()]).toEqual([4]);
});

test('of many loops the nearest play, and the rest come in as the listener nears them', async () => {
  const { players, playing, mixer, loops } = setUp();
  await players.load('a');
  for (let x = 0; x < 30; x++) players.play('a', { loop: true, position: { x: x * 10, y: 0, z: 0 } });
  const places = () => [...playing.keys()].map(({ position }) => position.x);
  expect([places().length, Math.max(...places())]).toEqual([10, 90]);
  mixer.ears.x = 290;
  loops.update();
  expect([places().length, Math.min(...places())]).toEqual([10, 200]);
});

test('when a clip arrives after a cut its loop starts, but no one-shot and no loop that was stopped', async () => {
  const { players, catalogue, loaded, playing } = setUp();
  let arrive: () => void;
  const arrived = new Promise((resolve) => {
    arrive = () => resolve(loaded.add('a'));
  });
  Object.assign(catalogue, { load: async () => {}, whenArrived: () => arrived });
  players.play('a');
  players.play('a', { loop: true, volume: 0.5 });
  const stopped = players.play('a', { loop: true });
  await new Promise(setImmediate);
  stopped.stop();
  arrive();
  await new Promise(setImmediate);
  expect([...playing.keys()].map(({ volume }) => volume)).toEqual([0.5]);
});
