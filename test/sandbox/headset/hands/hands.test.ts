import { Group, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { HAND_BONES } from '../../../../src/sandbox/headset/hands/anatomy.js';
import { createHands } from '../../../../src/sandbox/headset/hands/hands.js';

const rig = new Group();
const hands = createHands(rig);
const source = (handedness, kind, rest = {}) => ({
  handedness,
  kind,
  tracked: true,
  grip: new Group(),
  ...rest,
});

function drawn(...sources) {
  hands.update(sources);
  rig.updateMatrixWorld(true);
  const names = [];
  rig.traverseVisible(({ name }) => name && names.push(name));
  return names;
}

function skinOf(name) {
  const mesh = rig.getObjectByName(name);
  const { length } = mesh.geometry.attributes.position.array;
  return Array.from({ length: length / 3 }, (_, i) =>
    mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())),
  );
}

/** The joints of a hand of `size`, each finger bone bent `curl` radians further than the one before. */
function jointsOf(side, size, curl) {
  const points = [new Vector3()];
  let bend = 0;
  for (const { joint, from, to, part } of HAND_BONES) {
    bend = part === 'palm' ? 0 : bend + curl;
    points[joint] ??= from.clone();
    const along = to.clone().sub(from);
    const hinge = new Vector3(0, 1, 0).cross(along).normalize();
    points[joint + 1] = along.applyAxisAngle(hinge, bend).add(points[joint]);
  }
  const wrist = new Matrix4().makeRotationY(2).setPosition(1, 1.5, -2);
  for (const point of points)
    point.multiply({ x: side === 'left' ? -size : size, y: size, z: size }).applyMatrix4(wrist);
  return { points, joints: Float32Array.from(points.flatMap((point) => wrist.setPosition(point).toArray())) };
}

test.each([
  ['right', 1, 0],
  ['left', 0.75, 0.6],
  ['right', 1.2, 1.3],
])('a %s hand of size %d, curled by %d, has skin at all 25 joints and nowhere else', (side, size, curl) => {
  const { points, joints } = jointsOf(side, size, curl);
  expect(drawn(source(side, 'hand', { joints }))).toEqual([`${side} hand`]);
  const skin = skinOf(`${side} hand`);
  const gap = (point, others) => Math.min(...others.map((other) => other.distanceTo(point))) / size;
  expect(points).toHaveLength(25);
  for (const point of points) expect(gap(point, skin)).toBeLessThan(0.022);
  for (const tip of [4, 9, 14, 19, 24]) expect(gap(points[tip], skin)).toBeLessThan(0.005);
  expect(Math.max(...skin.map((vertex) => gap(vertex, points)))).toBeLessThan(0.04);
});

test('one mesh a side is drawn, and none for what is untracked or is not held', () => {
  const all = ['left', 'right', 'none', 'left'].map((side) => source(side, 'controller'));
  expect(drawn(...all)).toEqual(['left controller', 'right controller']);
  expect(drawn(source('none', 'controller'))).toEqual(['right controller']);
  const lost = source('left', 'controller', { tracked: false });
  expect(drawn(lost, source('right', 'hand'), source('none', 'gaze'), source('left', 'transient'))).toEqual(
    [],
  );
});

test("a controller's trigger and stick move with the user's", () => {
  const moved = (gamepad) => {
    drawn(source('left', 'controller'));
    const before = skinOf('left controller');
    drawn(source('left', 'controller', { gamepad }));
    return Math.max(...skinOf('left controller').map((vertex, i) => vertex.distanceTo(before[i])));
  };
  expect(moved({ axes: [], buttons: [] })).toBe(0);
  expect(moved({ axes: [], buttons: [{ value: 1 }] })).toBeCloseTo(0.008);
  expect(moved({ axes: [0, 0, 1, 0], buttons: [] })).toBeGreaterThan(0.005);
});

test('a held object takes the place of the controller, and outlasts its source', () => {
  const knife = Object.assign(new Group(), { name: 'knife' });
  const release = hands.hold('right', knife);
  expect(drawn()).toEqual([]);
  const controller = source('right', 'controller');
  controller.grip.position.set(1, 2, 3);
  expect(drawn(controller)).toEqual(['knife']);
  expect(knife.getWorldPosition(new Vector3())).toEqual(controller.grip.position);
  release();
  expect(drawn(controller)).toEqual(['right controller']);
});

test('fifty sessions add nothing to the rig', () => {
  const objects = () => rig.getObjectsByProperty('isObject3D', true).map(({ id }) => id);
  drawn(source('left', 'controller'));
  const before = objects();
  for (let i = 0; i < 50; i++) {
    drawn();
    drawn(source('left', 'controller'), source('right', 'hand', jointsOf('right', 1, 0)));
  }
  expect(objects()).toEqual(before);
});
