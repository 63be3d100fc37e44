import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createEyeHeight } from '../../../../src/sandbox/headset/room-scale/eye-height.js';
import { createRoomScale } from '../../../../src/sandbox/headset/room-scale/room-scale.js';
import { box, floor, stairs, walkerIn } from '../../../library/world/scenes.js';
import { corpus } from '../../../support/corpus.js';
import { fidgeting, head, marching, sample, walking } from '../../../support/head-traces.js';
import { scoreThroughRoom } from '../../../support/score-room.js';

/** A tracked person among `objects`. The play space is turned by `yaw`. */
async function personIn(
  objects,
  { yaw = 0, seated = false, walksInPlace = false, passthrough = false } = {},
) {
  const scene = await walkerIn(objects);
  const eyeHeight = createEyeHeight();
  const room = createRoomScale(scene.walker, eyeHeight);
  const person = { ...scene, room, darkest: 0, paused: false, play, moveTo };
  let at = { x: 0, y: 1.63 };
  eyeHeight.calibrate(at.y, seated);
  function play(trace) {
    sample(trace, { rate: 90, random: createRandom(1) }, (pose, seconds) => {
      if (person.paused) room.interrupt();
      room.track({ ...pose, yaw, raise: 0, seated, walksInPlace, passthrough, seconds });
      if (walksInPlace) scene.walker.move({ x: room.pace, z: 0 });
      if (person.paused) return;
      room.follow();
      scene.world.step(seconds);
      person.darkest = Math.max(person.darkest, room.penetration());
    });
  }
  /** Glides the eyes to `x` and `y`, and holds them there a moment. */
  function moveTo(x, y, seconds) {
    const from = at;
    at = { x, y };
    const pose = (share) => head(from.x + (x - from.x) * share, from.y + (y - from.y) * share, 0.1);
    play({ seconds: seconds + 0.7, at: (time) => pose(Math.min(1, time / seconds)) });
  }
  return person;
}

const eyesX = ({ walker, room }) => walker.position.x + room.offset.x;

test('the body follows the head through a turned play space, on alternate feet', async () => {
  const { play, walker, steps, kinds } = await personIn([floor({ surface: 'wood' })], { yaw: Math.PI / 2 });
  play(walking({ count: 10, length: 0.7 }));
  expect(walker.position.z).toBeCloseTo(-7, 0);
  expect(steps.map((step) => step.foot[0]).join('')).toMatch(/^((rl){5}|(lr){5})$/);
  expect(kinds()).toEqual(['walk']);
  expect(steps[0].surface).toBe('wood');
});

test('a minute of fidgeting beside a table is silent and clear', async () => {
  const person = await personIn([floor(), box([0.3, 2], [0.7, 0.75])]);
  person.play(fidgeting(1.63, createRandom(3)));
  expect(person).toMatchObject({ steps: [], darkest: 0 });
});

test.each([
  ['table', box([0.3, 2], [0, 0.8]), 1.15],
  ['rail', box([0.3, 0.35], [0, 1.1]), 1.4],
])('leaning far over a %s neither fades nor steps', async (_name, obstacle, height) => {
  const person = await personIn([floor(), obstacle]);
  person.moveTo(0.7, height, 1);
  expect(eyesX(person)).toBeCloseTo(0.7, 1);
  expect(person).toMatchObject({ steps: [], darkest: 0 });
});

test('a head in a wall, or through it, is dark and is not pushed back', async () => {
  const person = await personIn([floor(), box([0.5, 0.55], [0, 3])]);
  person.moveTo(0.3, 1.63, 1);
  expect(person.darkest).toBe(0);
  for (const x of [0.42, 0.9, 3]) {
    person.moveTo(x, 1.63, 1);
    expect(person.room.penetration()).toBe(1);
    expect(eyesX(person)).toBeCloseTo(x, 1);
    expect(person.walker.position.x).toBeLessThan(0.26);
  }
  expect(person.steps).toEqual([]);
  person.moveTo(0, 1.63, 2);
  expect(person.room.penetration()).toBe(0);
});

test('a real crouch sneaks under a low ceiling, and standing up into it is dark', async () => {
  const person = await personIn([floor(), box([1, 9], [1.2, 1.3])]);
  person.moveTo(0, 0.95, 1);
  person.moveTo(3, 0.95, 4);
  expect(person.walker.position.x).toBeCloseTo(3, 1);
  expect(person.kinds()).toEqual(['sneak']);
  expect(person.darkest).toBe(0);
  person.moveTo(3, 1.63, 1);
  expect(person.room.penetration()).toBe(1);
  expect(person.walker.position.y).toBeCloseTo(0);
});

test('a bowed head passes under a beam', async () => {
  const person = await personIn([floor(), box([1, 1.3], [1.6, 2])]);
  person.moveTo(0, 1.4, 1);
  person.moveTo(3, 1.4, 3);
  expect(person.walker.position.x).toBeCloseTo(3, 1);
  expect(person.darkest).toBe(0);
});

test('a crouch by button takes the eyes down with the body', async () => {
  const person = await personIn([floor(), box([1, 9], [1.05, 2])]);
  person.walker.crouch(true);
  person.moveTo(0, 1.63, 0.1);
  person.moveTo(3, 1.63, 3);
  person.walker.crouch(false);
  person.moveTo(3, 1.63, 0.1);
  expect(person.walker.position.x).toBeCloseTo(3, 1);
  expect(person.darkest).toBe(0);
});

test('real steps climb stairs', async () => {
  const person = await personIn([floor(), ...stairs(0.18, 0.28, 8)]);
  person.moveTo(4, 1.63, 4);
  expect(person.walker.position.y).toBeCloseTo(8 * 0.18);
  expect(person.room.offset.y).toBeCloseTo(1.63, 1);
  expect(person.kinds()).toEqual(['walk']);
  expect(person.darkest).toBe(0);
});

test('one can lean over a ledge, and walk off it', async () => {
  const person = await personIn([box([-9, 0.05], [-2, 0]), box([-9, 9], [-3, -2])]);
  person.moveTo(0.55, 1.45, 1);
  expect(person.walker.position.y).toBeCloseTo(0);
  person.moveTo(0, 1.63, 1);
  person.moveTo(2, 1.63, 2);
  expect(person.walker.position.y).toBeCloseTo(-2);
  expect(person.kinds()).toContain('land');
});

test('stick and legs together make one gait, and against each other none', async () => {
  const trace = walking({ speed: 1.2, count: 20, rest: 0.01 });
  const counts = [];
  for (const stick of [0.5, -1.2]) {
    const { walker, play, steps } = await personIn([floor()]);
    walker.move({ x: stick, z: 0 });
    play(trace);
    counts.push(steps.length);
  }
  const { go, steps } = await walkerIn([floor()]);
  go(1.7, 0, trace.seconds);
  expect(Math.abs(counts[0] - steps.length)).toBeLessThanOrEqual(2);
  // Until the legs are known to be walking, the stick alone is heard.
  expect(counts[1]).toBeLessThanOrEqual(2);
});

test('a walk during a pause is caught up in silence', async () => {
  const person = await personIn([floor()]);
  person.paused = true;
  person.moveTo(3, 1.63, 3);
  expect(person.walker.position.x).toBe(0);
  expect(eyesX(person)).toBeCloseTo(3, 1);
  person.paused = false;
  person.moveTo(3, 1.63, 1);
  expect(person.walker.position.x).toBeCloseTo(3, 1);
  expect(person.steps).toEqual([]);
});

test('a rolling chair makes no steps', async () => {
  const person = await personIn([floor()], { seated: true });
  person.moveTo(2, 1.63, 2);
  expect(person.steps).toEqual([]);
});

test('marching on the spot is silent unless it is asked for', async () => {
  const { play, walker, steps } = await personIn([floor()]);
  play(marching(0.55, 20));
  expect(steps).toEqual([]);
  expect(Math.abs(walker.position.x)).toBeLessThan(0.1);
});

test.each([
  ['moves the player in VR', false, 8, 14],
  ['moves nobody over passthrough', true, 0, 0.1],
])('walking on the spot sounds each real step once, and %s', async (_name, passthrough, least, most) => {
  const { play, walker, steps, kinds, room } = await personIn([floor()], { walksInPlace: true, passthrough });
  play(marching(0.55, 20));
  expect(Math.abs(steps.length - 18.5)).toBeLessThan(2);
  expect(kinds()).toEqual(['walk']);
  expect(Math.abs(walker.position.x)).toBeGreaterThanOrEqual(least);
  expect(Math.abs(walker.position.x)).toBeLessThan(most);
  expect(room.pace).toBe(0);
});

test('real walking is not added to by moving on the spot', async () => {
  const { play, walker } = await personIn([floor()], { walksInPlace: true });
  play(walking({ count: 10, length: 0.7 }));
  expect(walker.position.x).toBeCloseTo(7, 0);
});

test.skipIf(!corpus)('real people are heard through the walker as the detector hears them', async () => {
  const figures = await scoreThroughRoom(`${corpus}/motion`);
  expect(figures.walk.within100ms.f1).toBeGreaterThan(0.85);
  expect(figures.walk.correctSide).toBeGreaterThan(0.85);
  for (const activity of ['run', 'start-stop', 'jump'])
    expect(figures[activity].within150ms.f1, activity).toBeGreaterThan(0.75);
  expect(figures.planted.detected).toBe(0);
});
