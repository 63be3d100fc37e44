import { Bone, BoxGeometry, Group, Matrix4, Mesh, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { namedSide } from '../../../../src/library/steps/skeleton/bone-names.js';
import { minBy } from '../../../../src/library/steps/skeleton/leg-pairs.js';
import { createBug } from '../../../support/bug.js';
import { createRig } from '../../../support/rigs.js';
import { createGaitClip } from '../../../support/rigs-clips.js';
import { kindsOf, openRig } from '../app.js';

describe('a rider with more bones than its mount', () => {
  async function openRider(seat, feetOf = () => undefined) {
    const [mount, rider] = [createRig({ four: true }), createRig()];
    const { skeleton } = rider.model.getObjectByProperty('isSkinnedMesh', true);
    for (let at = 0; at < 30; at++) {
      skeleton.bones.push(new Bone());
      skeleton.boneInverses.push(skeleton.boneInverses[1]);
      rider.hips.add(skeleton.bones.at(-1));
    }
    const { clip } = createGaitClip(mount);
    const pair = new Group().add(mount.model);
    (seat === 'on a bone' ? mount.hips : pair).attach(rider.model.translateY(0.6));
    const app = await openRig(pair, { feet: feetOf(mount) });
    app.mixer.clipAction(clip).play();
    app.play(1.1, { speed: 1.2 });
    return app;
  }

  test.each(['on a bone', 'beside it'])('does not hide its steps, seated %s', async (seat) => {
    const app = await openRider(seat);
    expect([app.play(4.4, { speed: 1.2 }).length, app.warnings]).toEqual([16, []]);
  });

  test.each([
    ['bones', ({ legs }) => legs.map(({ bones }) => bones[2])],
    [
      'names that both have',
      () => ['mixamorigLeftFoot', 'mixamorigRightFoot', 'mixamorigLeftHand', 'mixamorigRightHand'],
    ],
  ])('nor does it with `feet` as %s', async (_, feetOf) => {
    expect((await openRider('on a bone', feetOf)).play(4.4, { speed: 1.2 })).toHaveLength(16);
  });
});

describe.each([3, 4, 6])('a creature with %d pairs of legs', (pairs) => {
  test.each([
    ['shape', {}],
    ['names', { isNamed: true }],
    ['bare bones', { hasBones: true }],
    ['`feet`', { isGiven: true }],
  ])('sounds every foot, found by %s', async (_, how) => {
    const bug = createBug(pairs, how);
    const app = await openRig(bug.model, { feet: how.isGiven && bug.feet });
    expect(app.play(2)).toEqual([]);
    app.play(1.4, { frame: bug.pose });
    const steps = app.play(4 * bug.seconds, { frame: (time) => bug.pose(1.4 + time) });
    // Each foot lands 12 cm ahead of where it rests.
    for (const foot of bug.feet) foot.position.copy(foot.userData.rest).z += 0.12;
    const nearestFoot = ({ position }) =>
      minBy(bug.feet, (foot) => foot.getWorldPosition(new Vector3()).distanceTo(position));
    const spots = new Set(steps.map(nearestFoot));
    expect([steps.length, spots.size, kindsOf(steps)]).toEqual([8 * pairs, 2 * pairs, ['walk']]);
    for (const { foot, position } of steps) expect(foot).toBe(position.x > 0 ? 'left' : 'right');
  });
});

test.each([
  ['leg-left', 'leg-right'],
  ['LeftLeg', 'RightLeg'],
  ['Leg_L', 'Leg_R'],
])('rigid parts called %s and %s step as they swing', async (...names) => {
  const legs = names.map((name, at) => {
    const leg = Object.assign(new Mesh(new BoxGeometry(0.2, 0.75, 0.2).translate(0, -0.375, 0)), { name });
    return leg.translateY(0.75).translateX(0.12 - 0.24 * at);
  });
  const app = await openRig(
    new Group().add(...legs, new Mesh(new BoxGeometry(0.5, 0.9, 0.25)).translateY(1.2)),
  );
  const frame = (time) => {
    for (const [at, leg] of legs.entries()) leg.rotation.x = 0.6 * Math.sin(2 * Math.PI * (time + at / 2));
  };
  app.play(1, { speed: 1, frame });
  expect(app.play(8, { speed: 1, frame })).toHaveLength(16);
});

test('a figure whose named legs never swing is followed by its motion', async () => {
  const legs = ['leg_left', 'leg_right'].map((name, at) =>
    Object.assign(new Mesh(new BoxGeometry(0.2, 0.75, 0.2)), { name })
      .translateY(0.375)
      .translateX(0.12 - 0.24 * at),
  );
  const app = await openRig(
    new Group().add(...legs, new Mesh(new BoxGeometry(0.5, 0.9, 0.25)).translateY(1.2)),
  );
  expect([app.play(5, { speed: 1.4 }).length, app.warnings]).toEqual([10, []]);
});

test.each([
  ['the identity', new Matrix4()],
  ['other units', new Matrix4().makeScale(100, 100, 100)],
  ['other axes', new Matrix4().makeRotationX(Math.PI / 2)],
])('bones that move no skin may be bound at the origin, with %s', async (_, inverse) => {
  for (const four of [false, true]) {
    const rig = createRig({ naming: 'unreal', four, zUp: true });
    const { clip } = createGaitClip(rig);
    const { bones, boneInverses } = rig.model.getObjectByProperty('isSkinnedMesh', true).skeleton;
    for (const [at, { name }] of bones.entries())
      if (/^(root|ik_)/.test(name)) boneInverses[at].copy(inverse);
    const app = await openRig(rig.model);
    app.mixer.clipAction(clip).play();
    app.play(1.1);
    const steps = app.play(4.4);
    expect([steps.length, kindsOf(steps)]).toEqual([four ? 16 : 8, ['walk']]);
  }
});

test('wings are no legs', async () => {
  const rig = createRig({ naming: 'nameless' });
  for (const { bones } of rig.legs) for (const bone of bones) bone.name = 'wing';
  const app = await openRig(rig.model);
  app.play(1);
  expect(app.warnings).toEqual([expect.stringContaining('no feet')]);
});

test.each([
  ['lf_foot_jnt', 1],
  ['rt_foot_jnt', -1],
  ['footFL', 1],
  ['footBR', -1],
  ['leg-left', 1],
  ['Spine', 0],
])('the side of %s is %d', (name, side) => {
  expect(namedSide(Object.assign(new Bone(), { name }))).toBe(side);
});

test('all four feet are found on a body that was bound rearing', async () => {
  const rig = createRig({ four: true });
  const { clip } = createGaitClip(rig);
  const mesh = rig.model.getObjectByProperty('isSkinnedMesh', true);
  const rearing = new Matrix4().makeRotationX(-0.4);
  mesh.geometry.applyMatrix4(rearing);
  for (const inverse of mesh.skeleton.boneInverses) inverse.multiply(rearing.clone().invert());
  const app = await openRig(rig.model);
  app.mixer.clipAction(clip).play();
  app.play(1.1);
  expect(app.play(4.4).filter(({ front }) => front)).toHaveLength(8);
});
