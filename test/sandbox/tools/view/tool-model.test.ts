import { Object3D, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { TOOLS } from '../../../../src/sandbox/tools/definitions.js';
import { poseAt, REST } from '../../../../src/sandbox/tools/view/pose.js';
import { createToolModel } from '../../../../src/sandbox/tools/view/tool-model.js';
import { TOOL_SHAPES } from '../../../../src/sandbox/tools/view/tool-shapes.js';

const armed = TOOLS.filter((tool) => tool.attack);
const guns = TOOLS.filter((tool) => tool.ammunition);
const pose = ({ name, attack }, state, progress) =>
  poseAt({ ...REST }, state, progress, attack.moment, TOOL_SHAPES[name].kick);

it.each(armed)('moves the $name from rest and back to it, with no jump between states', (tool) => {
  const travel = (state, progress) => Math.hypot(...Object.values(pose(tool, state, progress)));
  for (const state of ['fire', 'reload', 'unequip']) expect(travel(state, 0)).toBeCloseTo(0);
  for (const state of ['fire', 'reload', 'equip']) {
    expect(travel(state, 0.3)).toBeGreaterThan(0.02);
    expect(travel(state, 1)).toBeCloseTo(0);
  }
});

it.each(guns)('flashes the $name at the moment of its shot, and not before', (tool) => {
  expect(pose(tool, 'fire', tool.attack.moment - 0.001).flash).toBe(0);
  expect(pose(tool, 'fire', tool.attack.moment).flash).toBe(1);
});

it.each(guns)("lays the $name's barrel on the hand's ray", ({ name }) => {
  const [grip, ray] = [new Object3D(), new Object3D()];
  grip.rotation.set(0.9, 0.4, 0.2);
  ray.rotation.set(0.1, 0.4, 0.2);
  ray.position.set(0.01, 0.03, -0.04);
  const model = createToolModel(new Object3D());
  grip.add(model.root);
  model.choose(name);
  model.placeInHand(grip, ray);
  model.animate('idle', 0, 0.1, 1);
  const muzzle = ray.worldToLocal(model.muzzle(new Vector3()));
  expect(Math.hypot(muzzle.x, muzzle.y)).toBeLessThan(1e-6);
  expect(muzzle.z).toBeLessThan(-0.05);
});
