import fc from 'fast-check';
import { Group, Object3D } from 'three';
import { expect, test, vi } from 'vitest';
import { createHeadFollower } from '../../../src/sandbox/panel/head-follower.js';
import { createPointing } from '../../../src/sandbox/panel/pointing.js';

function square(x, size) {
  const shape = new Object3D();
  shape.position.set(x, 0, -1);
  shape.scale.set(size, size, 1);
  return shape;
}

/** A face with a button on the left and a slider on the right, in a rig far from the origin. */
function setUp() {
  const button = { shape: square(-0.3, 0.2), hovered: false, press: vi.fn() };
  const slider = { shape: square(0.2, 0.4), hovered: false, drag: vi.fn() };
  const face = { shape: square(0, 1), targets: [button, slider] };
  const source = { tracked: true, ray: new Object3D(), pulse() {} };
  const rig = new Group().add(face.shape, button.shape, slider.shape, source.ray);
  rig.position.set(40, 3, -7);
  rig.rotation.y = 2;
  const pointing = createPointing(() => face);
  function aim(x) {
    source.ray.rotation.y = -Math.atan(x);
    pointing.update([source]);
  }
  return { button, slider, face, source, pointing, aim };
}

test('a button is pressed by a select that begins and ends on it, and by no other', () => {
  const { button, source, pointing, aim } = setUp();
  for (const [from, to, how] of [
    [-0.3, -0.1, 'end'],
    [-0.1, -0.3, 'end'],
    [-0.3, -0.3, 'cancel'],
  ]) {
    aim(from);
    expect(button.hovered).toBe(from === -0.3);
    pointing.start(source);
    aim(to);
    pointing[how](source);
  }
  expect(button.press).not.toHaveBeenCalled();
  pointing.start(source);
  pointing.end(source);
  expect(button.press).toHaveBeenCalledOnce();
});

test('a select is claimed anywhere on the face, but not beside it, away from it or untracked', () => {
  const { source, pointing, aim } = setUp();
  aim(-0.1);
  expect(pointing.start(source)).toBe(true);
  expect(pointing.start({ ...source, tracked: false })).toBe(false);
  aim(0.6);
  expect(pointing.start(source)).toBe(false);
  source.ray.rotation.y = Math.PI;
  expect(pointing.start(source)).toBe(false);
});

test('a slider follows the ray past its ends, until it is let go or leaves the face', () => {
  const { slider, face, source, pointing, aim } = setUp();
  aim(0.1);
  pointing.start(source);
  expect(slider.drag.mock.lastCall[0]).toBeCloseTo(0.25);
  aim(3);
  expect([slider.drag.mock.lastCall[0], slider.hovered]).toEqual([1, true]);
  pointing.end(source);
  aim(0.2);
  expect(slider.drag.mock.lastCall[0]).toBe(1);
  pointing.start(source);
  face.targets = [];
  aim(0.3);
  expect(slider.drag.mock.lastCall[0]).toBeCloseTo(0.5);
});

test('the panel holds still for a glance, and comes back within reach wherever the head goes', () => {
  const berth = { metres: 1.2, dipRadians: 0.1, slackRadians: 1 };
  const number = fc.double({ min: -4, max: 4, noNaN: true });
  fc.assert(
    fc.property(number, number, number, (x, z, yaw) => {
      const [panel, head] = [new Object3D(), new Object3D()];
      const follower = createHeadFollower(panel, head);
      follower.update(berth, 0);
      const first = panel.position.clone();
      head.rotation.y = 0.9;
      head.position.x = 0.2;
      follower.update(berth, 1);
      expect(panel.position.distanceTo(first)).toBeLessThan(1e-9);
      head.position.set(x, 0, z);
      head.rotation.y = yaw;
      follower.update(berth, 5);
      const seen = head.worldToLocal(panel.position.clone());
      expect(Math.abs(seen.length() - 1.2)).toBeLessThan(0.36);
      expect(seen.z).toBeLessThan(0);
    }),
  );
});
