import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createTeleportAim } from '../../../../src/sandbox/headset/locomotion/teleport-aim.js';
import { playLanding } from '../../../../src/sandbox/headset/locomotion/teleport-arrival.js';
import { box, floor, RATES, ramp, stairs, walkerIn } from '../../../library/world/scenes.js';

/** Aims along +x from a hand `reach` ahead of the feet. */
async function aimIn(objects, { degrees = 0, reach = 0.3, lean = 0, straight = false } = {}, rate = 90) {
  const scene = await walkerIn(objects, rate);
  const aim = createTeleportAim(scene.world.createProbe(), scene.walker);
  const direction = new Vector3(1, Math.tan((degrees * Math.PI) / 180), 0).normalize();
  aim.trace({ eyes: new Vector3(lean, 1.6, 0), origin: new Vector3(reach, 1.2, 0), direction, straight });
  return { ...scene, aim };
}

const perch = () => box([-1, 1], [-1, 0]);
const wall = (x, height) => box([x, x + 0.1], [0, height]);

test.each([
  ['a floor', 'valid', [floor()]],
  ['a slope of 44 degrees', 'valid', [floor(), ramp(44)]],
  ['stairs', 'valid', [floor(), ...stairs(0.18, 0.28, 12)]],
  ['over a fence', 'valid', [floor(), wall(2, 1)], { degrees: 30 }],
  ['a ledge above the eyes', 'valid', [floor(), box([4, 20], [0, 2])], { degrees: 45 }],
  ['a slope of 47 degrees', 'steep', [floor(), ramp(47)]],
  ['a wall', 'steep', [floor(), wall(2, 3)]],
  ['under a low roof', 'cramped', [floor(), box([3, 9], [1.4, 1.5])]],
  ['a slot', 'cramped', [floor(), box([3, 9], [0, 3], [0.2, 1]), box([3, 9], [0, 3], [-1, -0.2])]],
  ['a hand through a wall', 'walled', [floor(), wall(0.4, 3)], { reach: 0.7 }],
  ['a head through a wall', 'walled', [floor(), wall(0.4, 3)], { reach: 0.9, lean: 0.7 }],
  ['over a high wall', 'walled', [floor(), wall(3, 2.5)], { degrees: 55 }],
  ['nothing', 'far', [perch()]],
  ['a deep drop', 'far', [perch(), box([-50, 50], [-8, -7])], { degrees: -20 }],
  ['a distant gaze', 'far', [floor()], { degrees: -4, straight: true }],
])('%s is %s', async (_name, status, objects, options = undefined) => {
  const { aim } = await aimIn(objects, options);
  expect(aim.status).toBe(status);
  expect(aim.landing() !== undefined).toBe(status === 'valid');
});

test('the landing rides a moving floor, and then so does the walker', async () => {
  const raft = box([3, 7], [-1, 0], [-2, 2], { body: 'moving' });
  const { aim, walker, run, steps } = await aimIn([perch(), raft]);
  const drift = () => raft.translateZ(1 / 90);
  run(1, drift);
  walker.teleport(aim.landing());
  playLanding(walker);
  expect(walker.position.z).toBeCloseTo(1);
  run(1, drift);
  expect(walker.position.z).toBeCloseTo(2, 1);
  expect(steps).toHaveLength(1);
});

test.each(RATES)(
  'at %i Hz an arrival is one sound on the target, and a plain teleport none',
  async (rate) => {
    const { aim, walker, run, go, steps } = await aimIn(
      [perch(), box([3, 9], [-1, 0], [-2, 2], { surface: 'snow' })],
      {},
      rate,
    );
    walker.teleport(aim.landing());
    run(1);
    expect(steps).toEqual([]);
    go(1.4, 0, 1);
    walker.move({ x: 0, z: 0 });
    steps.length = 0;
    walker.teleport(aim.landing());
    playLanding(walker);
    run(1);
    expect(steps).toMatchObject([{ kind: 'land', foot: 'both', surface: 'snow' }]);
  },
);
