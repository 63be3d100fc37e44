import { Quaternion, Scene, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { estimateCacheOf } from '../../../../src/library/acoustics/estimate-cache-of.js';
import { findReflections, tapOf } from '../../../../src/library/audio/rooms/reflections.js';
import { createRoomEstimator, UPDATE_MS } from '../../../../src/library/audio/rooms/room-estimator.js';
import { levelOf } from '../../../../src/library/audio/rooms/tail-settings.js';
import { createFootsteps } from '../../../../src/library/entries/steps.js';
import { field, room, slab } from '../../../support/rooms.js';

const EARS = { x: 0, y: 1.6, z: 0 };

async function open(...objects) {
  const { acoustics } = await createFootsteps(new Scene().add(...objects), { audio: false });
  return { acoustics, estimates: estimateCacheOf.get(acoustics)() };
}

async function echoes(...objects) {
  const found = findReflections((await open(...objects)).estimates, EARS);
  return found.map(({ toward, seconds }) => [
    ...[toward.x, toward.y, toward.z].map((part) => Math.round(part) + 0),
    Math.round(1000 * seconds),
  ]);
}

test('a field, a cliff, a bridge and a corridor each have their own echoes', async () => {
  expect(await echoes(field())).toEqual([]);
  expect(await echoes(field(), slab([10, 0, -50], [12, 30, 50], 'stone'))).toEqual([[1, 0, 0, 54]]);
  expect(await echoes(field(), slab([-30, 5, -3], [30, 6, 3], 'stone'))).toEqual([[0, 1, 0, 20]]);
  const corridor = await echoes(room([2, 3, 60], 'tile'));
  expect(corridor.filter(([x]) => x === 1).map((echo) => echo[3])).toEqual([3, 8]);
  expect(corridor.filter(([x]) => x === -1).map((echo) => echo[3])).toEqual([3, 8]);
});

test('an echo is louder and sooner on its own side, as the head turns', () => {
  const heard = (yaw) =>
    tapOf(
      { toward: { x: 1, y: 0, z: 0 }, seconds: 0.05, gain: 1 },
      { position: EARS, orientation: new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), yaw) },
    );
  expect(heard(0).gains[1]).toBeGreaterThan(3 * heard(0).gains[0]);
  expect(heard(0).seconds[1]).toBeLessThan(heard(0).seconds[0]);
  expect(heard(Math.PI).gains[0]).toBeCloseTo(heard(0).gains[1]);
});

test('the estimator keeps to its budget on a walk, and comes to what `decayAt` says', async () => {
  const { acoustics, estimates } = await open(
    field(),
    room([30, 6, 8], 'stone', { door: true }).translateY(0.01),
  );
  // A clock on which each bouncing ray costs 0.05 ms.
  let ms = 0;
  const counted = new WeakSet();
  const near = (point, slack) => {
    const estimate = estimates.near(point, slack);
    const { traceRay } = estimate;
    if (!counted.has(estimate))
      estimate.traceRay = () => {
        ms += 0.05;
        traceRay();
      };
    counted.add(estimate);
    return estimate;
  };
  const ears = { ...EARS, x: -12 };
  const estimator = createRoomEstimator({ ...estimates, near }, ears, () => ms);
  for (let turn = 0; turn < 300; turn++) {
    if (turn < 240) ears.x += 0.07;
    estimator.update();
    expect(estimator.here.decay[1]).toBeGreaterThan(3);
  }
  expect(ms / (300 * 3)).toBeLessThan(0.1);
  expect(estimator.here.decay[1] / acoustics.decayAt(ears)).toBeCloseTo(1, 1);
  expect(levelOf(estimator.here)).toBeGreaterThan(0.1);
  expect(levelOf(estimator.spaceAt({ x: 40, y: 0, z: 40 }))).toBe(0);
});

test('after a teleport the new room is heard at once, however little time was left', async () => {
  const { estimates } = await open(field(), room([6, 3, 6], 'stone'));
  const ears = { ...EARS, x: 40 };
  let [ms, msPerLook] = [0, 50];
  const estimator = createRoomEstimator(estimates, ears, () => (ms += msPerLook));
  estimator.update();
  msPerLook = 0.01;
  ears.x = 0;
  estimator.update();
  expect(estimator.here.decay[1]).toBeGreaterThan(1);
});

/** An estimator on a clock by which every look at the time costs `msPerLook`. */
async function onSlowDevice(ears, msPerLook) {
  const { estimates } = await open(field(), room([6, 3, 6], 'stone', { door: true }).translateY(0.01));
  let ms = 0;
  const estimator = createRoomEstimator(estimates, ears, () => (ms += msPerLook));
  const decayAfter = (seconds) => {
    for (let turn = 0; turn < (1000 * seconds) / UPDATE_MS; turn++) estimator.update();
    return estimator.here?.decay[1];
  };
  return { estimator, decayAfter };
}

test.each([0.5, 3, 50])(
  'at %d ms a ray, a start and a teleport find the room within a second',
  async (ms) => {
    const ears = { ...EARS };
    const { decayAfter } = await onSlowDevice(ears, ms);
    expect(decayAfter(1)).toBeGreaterThan(1);
    ears.x = 400;
    expect(decayAfter(1)).toBe(0);
  },
);

test('one who walks into a room comes to hear it, though no update has time for a ray', async () => {
  const ears = { ...EARS, x: 20 };
  const { estimator, decayAfter } = await onSlowDevice(ears, 0.5);
  expect(decayAfter(1)).toBeLessThan(0.3);
  for (; ears.x > 0; ears.x -= 0.07) estimator.update();
  expect(decayAfter(10)).toBeGreaterThan(1);
});

test('ears that rounding sinks into open ground see no wall', async () => {
  const ears = { x: 0, y: -0.001, z: 0 };
  expect((await open(field())).estimates.isWalled(ears)).toBe(false);
  expect((await open(field(), room([6, 3, 6], 'stone'))).estimates.isWalled(ears)).toBe(true);
});
