import { describe, expect, test } from 'vitest';
import { lerp } from '../../../src/library/core/math.js';
import { createLoop } from '../../../src/sandbox/loop/loop.js';
import { createFlatCamera } from '../../../src/sandbox/player/flat-camera.js';
import { floor, RATES, stairs, worldOf } from '../../library/world/scenes.js';

const DEGREE = Math.PI / 180;
const EYES = 1.63;

/** Films a real walker, whom `direct` instructs before each tick. */
async function film(seconds, direct, { tickRate = 60, frameRate = tickRate, motion = 1, turn = 0 } = {}) {
  const world = await worldOf([floor(), ...stairs(0.18, 0.28, 24)]);
  const walker = world.addWalker({ position: { x: 0, y: 0, z: 0 } });
  const camera = createFlatCamera();
  const loop = createLoop({ tickRate });
  const frames = [];
  const footfalls = [];
  let before = walker.position.y;
  walker.on('footstep', () => footfalls.push(frames.length));
  camera.reset(walker);
  loop.add({
    name: 'film',
    begin: (elapsed) => camera.look(turn * elapsed, 0),
    tick(elapsed) {
      before = walker.position.y;
      direct(walker, world.time);
      world.step(elapsed);
      camera.tick(walker, 0, elapsed);
    },
    frame(_elapsed, alpha) {
      const pose = camera.pose(alpha, motion);
      const feet = lerp(before, walker.position.y, alpha);
      frames.push({ ...pose, feet, y: feet + pose.height, ticks: world.time * tickRate + alpha });
    },
  });
  for (let frame = 0; frame <= seconds * frameRate; frame++) loop.frame(frame / frameRate);
  return { frames, footfalls, last: frames.at(-1), lowest: Math.min(...frames.map(({ height }) => height)) };
}

const go = (x, z) => (walker) => walker.move({ x, z });
const jumpOnce = (walker, time) => time === 0 && walker.jump();
const largestRise = (frames, key) => Math.max(...frames.slice(1).map((now, i) => now[key] - frames[i][key]));

function obstacleCourse(walker, time) {
  walker.move({ x: 2, z: -0.3 });
  walker.crouch(time > 2.51);
  jumpOnce(walker, time);
}

test('pitch stops at 89 degrees, and comes straight back', () => {
  const camera = createFlatCamera();
  const after = (pitch) => {
    camera.look(0, pitch * DEGREE);
    return Math.round(camera.pose(0, 0).pitch / DEGREE);
  };
  expect([after(500), after(-1), after(-500)]).toEqual([89, 88, -89]);
});

describe.each(RATES)('at %i Hz', (tickRate) => {
  test.each([0.9, 1.6, 4])('the bob is lowest at each footfall at %f m/s', async (speed) => {
    const { frames, footfalls } = await film(4, go(0, -speed), { tickRate });
    expect(footfalls.length).toBeGreaterThan(4);
    for (let i = 2; i < footfalls.length - 1; i++) {
      const half = Math.floor((footfalls[i + 1] - footfalls[i]) / 2);
      const heights = frames.slice(footfalls[i] - half, footfalls[i] + half).map(({ height }) => height);
      // The picture is up to a tick behind the world.
      expect(Math.abs(heights.indexOf(Math.min(...heights)) - half)).toBeLessThanOrEqual(1);
      expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(0.015);
    }
  });

  test('stairs are smooth', async () => {
    const { frames } = await film(4, go(1.6, 0), { tickRate });
    expect(frames.at(-1).feet).toBeGreaterThan(2);
    expect(largestRise(frames, 'y') * tickRate).toBeLessThan(2);
  });

  test('strafing and turning lean the same way, and walking ahead does not', async () => {
    const degrees = async (direct, turn) => (await film(1.5, direct, { tickRate, turn })).last.roll / DEGREE;
    expect(await degrees(go(-1.6, 0), 0)).toBeCloseTo(0.92, 1);
    expect(await degrees(go(0, 0), 2)).toBeCloseTo(0.77, 1);
    expect(await degrees(go(0, 0), -100)).toBeCloseTo(-2.5);
    expect(await degrees(go(0, -1.6), 0)).toBeCloseTo(0);
  });

  test('a landing dips and recovers', async () => {
    const { lowest, last } = await film(2, jumpOnce, { tickRate });
    expect(EYES - lowest).toBeCloseTo(0.095, 1.7);
    expect(last.height).toBeCloseTo(EYES);
  });

  test('a crouch eases down, dips and settles', async () => {
    const { frames, lowest, last } = await film(1.5, (walker) => walker.crouch(true), { tickRate });
    expect(largestRise(frames.toReversed(), 'y') * tickRate).toBeLessThan(7.5);
    expect(last.height).toBeCloseTo(0.88);
    expect(last.height - lowest).toBeGreaterThan(0.015);
  });
});

test.each([30, 90, 240])('%i frames a second show what 60 do', async (frameRate) => {
  const usual = await film(3, obstacleCourse, { turn: 1 });
  const other = await film(3, obstacleCourse, { turn: 1, frameRate });
  for (const { ticks, y, roll } of other.frames.slice(0, -10)) {
    const [from, to] = usual.frames.slice(Math.floor(ticks));
    expect(y).toBeCloseTo(lerp(from.y, to.y, ticks % 1), 6);
    expect(Math.abs(roll - lerp(from.roll, to.roll, ticks % 1))).toBeLessThan(0.05 * DEGREE);
  }
});

test('with no motion the eyes are fixed to the body', async () => {
  const { frames } = await film(2.4, obstacleCourse, { motion: 0, turn: 1 });
  for (const { height, roll } of frames) expect([height, Math.abs(roll)]).toEqual([EYES, 0]);
});
