import { ArrayCamera, Group, PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { createHeadSteps } from '../../../src/library/steps/head/head-steps.js';
import { striding, xrWith } from '../../support/foot-traces.js';
import { marching, walking } from '../../support/head-traces.js';
import { openApp, slab } from './app.js';

async function wear(options = {}, camera = new PerspectiveCamera(), floor = slab('wood', { size: 200 })) {
  const rig = new Group().add(camera);
  const app = await openApp([floor, rig]);
  app.follow(camera, 1.63, { tracked: true, ...options });
  function pose({ position, orientation }) {
    camera.position.copy(position);
    camera.quaternion.copy(orientation);
  }
  const play = ({ at, seconds }, hertz = 90, also = (_time, _seconds) => {}) =>
    app.run(
      seconds,
      (time, dt) => {
        pose(at(time));
        also(time, dt);
      },
      hertz,
    );
  return { ...app, rig, camera, pose, play };
}

const gapsOf = (steps) => steps.slice(1).map(({ time }, i) => time - steps[i].time);

test.each([20, 45, 72, 120])("at %i Hz, steps are the detector's own, in the same update", async (hertz) => {
  const { rig, play } = await wear({ height: 1.63 });
  rig.position.set(5, 0, 7);
  rig.rotation.y = 2;
  rig.scale.setScalar(2);
  rig.updateMatrix();
  const walk = walking({ count: 12 });
  const detector = createHeadSteps();
  const wanted = [];
  const steps = play(walk, hertz, (time, seconds) => {
    const { position, orientation } = walk.at(time);
    if (!detector.update(position, orientation, 1.63, seconds)) return;
    const { foot, intensity, offset } = detector.step;
    const { x, z } = position.add(offset).applyMatrix4(rig.matrix);
    const near = (value) => expect.closeTo(value, 5);
    wanted.push({ kind: 'walk', foot, intensity, time: near(time), position: { x: near(x), z: near(z) } });
  });
  expect(wanted.length).toBeGreaterThan(8);
  expect(steps).toMatchObject(wanted);
});

test('a head with no rig walks in the scene, and leans in silence', async () => {
  const { scene, camera, run, play } = await wear();
  scene.add(camera);
  expect(run(6, (time) => camera.position.setX(0.2 * Math.sin(2 * time)))).toEqual([]);
  expect(play(walking({ count: 12 })).length).toBeGreaterThan(8);
});

test('marching on the spot sounds only with `inPlace`', async () => {
  const [plain, inPlace] = [await wear(), await wear({ inPlace: true })];
  expect(plain.play(marching(0.55, 20))).toEqual([]);
  expect(inPlace.play(marching(0.55, 20)).length).toBeGreaterThan(15);
});

test("a stereo camera's head is between its eyes", async () => {
  const eyes = [new PerspectiveCamera(), new PerspectiveCamera()];
  const { rig, run } = await wear({}, new ArrayCamera(eyes));
  eyes[0].position.set(2.97, 1.6, 0);
  eyes[1].position.set(3.03, 1.6, 0);
  const steps = run(2, (_, dt) => rig.translateZ(-1.4 * dt));
  expect(steps[0].position.x + steps[1].position.x).toBeCloseTo(6);
});

test("a stick walks, at a pace to the rig's scale, also if it moves the rig seldom", async () => {
  const counts = [];
  for (const [scale, every] of [
    [1, 1],
    [3, 1],
    [1, 3],
  ]) {
    const { rig, camera, run } = await wear();
    rig.scale.setScalar(scale);
    let frame = 0;
    const steps = run(5, (time, dt) => {
      camera.position.x = 0.01 * Math.sin(time);
      if (++frame % every === 0) rig.translateZ(-1.4 * scale * every * dt);
    });
    expect(new Set(steps.map(({ kind }) => kind))).toEqual(new Set(['walk']));
    counts.push(steps.length);
  }
  expect(Math.min(...counts)).toBeGreaterThan(7);
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThan(2);
});

test('a stick and real legs make one gait', async () => {
  const { rig, play } = await wear();
  const steps = play(
    walking({ count: 16 }),
    90,
    (time, dt) => time > 3 && time < 6 && rig.translateX(0.6 * dt),
  );
  const walked = steps.filter(({ kind }) => kind !== 'scuff');
  expect(Math.abs(walked.length - 16)).toBeLessThan(4);
  expect(Math.min(...gapsOf(steps))).toBeGreaterThan(0.2);
});

test('turns about the origin or the head, teleports and a ride are silent', async () => {
  const floor = slab('wood', { size: 200 });
  const { rig, camera, run } = await wear({}, undefined, floor);
  camera.position.x = 1;
  const turnOnHead = (radians) => rig.translateX(1).rotateY(radians).translateX(-1);
  const moves = [
    () => rig.rotateY(0.5),
    () => turnOnHead(0.5),
    () => rig.translateZ(3),
    () => rig.translateX(0.8),
  ];
  for (const move of [...moves, ...moves]) expect(run(0.5, (time, dt) => time === dt && move())).toEqual([]);
  expect(run(3, (_, dt) => rig.rotateY(2 * dt))).toEqual([]);
  expect(run(3, (_, dt) => turnOnHead(2 * dt))).toEqual([]);
  floor.add(rig);
  expect(run(4, (_, dt) => floor.translateX(1.5 * dt).rotateY(0.3 * dt))).toEqual([]);
});

test('a real crouch sneaks, and a camera that was high before the session does not', async () => {
  const { rig, camera, run } = await wear();
  const kinds = () => new Set(run(3, (_, dt) => rig.translateZ(-dt)).map(({ kind }) => kind));
  camera.position.y = 6;
  run(1);
  camera.position.y = 1.3;
  expect(kinds()).toEqual(new Set(['walk']));
  run(1, (time) => camera.position.setY(1.3 - 0.45 * time));
  expect(kinds()).toEqual(new Set(['sneak']));
});

test('an `xr` that is not one is refused', async () => {
  await expect(wear({ xr: true })).rejects.toThrow('must be `renderer.xr`');
});

/** Plays `walk` with body tracking. `spoil` may change what the browser gives. */
async function withFeet(walk, { hertz = 90, spoil = (_now, _time) => {} } = {}) {
  const now = { pose: undefined, emulated: false };
  const { play } = await wear({ xr: xrWith(now) });
  return play(walk, hertz, (time) => {
    now.pose = walk.at(time);
    spoil(now, time);
  });
}

const GAITS = {
  walk: {},
  run: { length: 1.1, stepSeconds: 0.35, swing: 1.3, lift: 0.2 },
  march: { length: 0, lift: 0.15, dip: 0 },
  shuffle: { length: 0.3, lift: 0.01, dip: 0.005 },
  jumps: { together: true, length: 0, stepSeconds: 1, swing: 0.4, lift: 0.2, count: 4 },
};

test.each(Object.keys(GAITS))('tracked feet give each contact of a %s, where it is', async (name) => {
  for (let seed = 1; seed <= 6; seed++) {
    const random = createRandom(seed);
    const walk = striding({ ...GAITS[name], floor: 0.2 * random() - 0.1 });
    const spoil = ({ pose: { left, right } }) => {
      for (const joint of [left.ankle, left.ball, right.ankle, right.ball])
        joint.add(new Vector3(random(), random(), random()).multiplyScalar(0.004));
    };
    const steps = await withFeet(walk, { hertz: [72, 90, 120][seed % 3], spoil });
    expect(
      steps.map(({ foot }) => foot),
      `seed ${seed}`,
    ).toEqual(walk.contacts.map(({ foot }) => foot));
    for (const [i, { time, z, foot }] of walk.contacts.entries()) {
      expect(Math.abs(steps[i].time - time), `seed ${seed}`).toBeLessThan(0.06);
      const x = { left: -0.12, right: 0.12, both: 0 }[foot];
      expect(Math.hypot(steps[i].position.x - x, steps[i].position.z - z)).toBeLessThan(0.05);
      expect(steps[i].kind === 'land').toBe(foot === 'both');
    }
  }
});

test('a stamp is harder than a soft step', async () => {
  const [soft] = await withFeet(striding({ ...GAITS.march, lift: 0.06 }));
  const [hard] = await withFeet(striding({ ...GAITS.march, lift: 0.3 }));
  expect(hard.intensity).toBeGreaterThan(soft.intensity + 0.15);
});

test('a tracker that is slower than the display serves as well', async () => {
  const walk = striding();
  const spoil = (now, time) => Object.assign(now, { pose: walk.at(Math.floor(time * 30) / 30) });
  expect((await withFeet(walk, { spoil })).map(({ foot }) => foot)).toEqual(
    walk.contacts.map(({ foot }) => foot),
  );
});

const FAULTS = {
  missing: () => ({ pose: undefined }),
  emulated: (walk, _from, time) => ({ emulated: true, pose: walk.at(time / 100) }),
  frozen: (walk, from) => ({ pose: walk.at(from) }),
  dragged(walk, _from, time) {
    const pose = walk.at(0);
    for (const side of ['left', 'right'])
      for (const joint of Object.values(pose[side])) joint.z += walk.at(time).position.z;
    return { pose };
  },
};

test.each(Object.keys(FAULTS))('the head stands in for %s feet, with no step twice', async (name) => {
  const walk = striding({ count: 20, swing: 0.6 });
  for (const from of [3, 3.15, 3.3, 3.45]) {
    const spoil = (now, time) =>
      Object.assign(
        now,
        { emulated: false },
        time > from && time < from + 5 && FAULTS[name](walk, from, time),
      );
    const steps = await withFeet(walk, { spoil });
    expect(steps.length, `from ${from}`).toBeGreaterThan(16);
    expect(steps.length).toBeLessThan(22);
    expect(Math.min(...gapsOf(steps))).toBeGreaterThan(0.25);
    expect(steps.at(-1).position.x).toBeCloseTo(-0.12, 5);
  }
});
