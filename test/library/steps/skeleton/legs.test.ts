import fc from 'fast-check';
import { Bone, Group, InterleavedBuffer, InterleavedBufferAttribute, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { findLegs, hasSkeleton } from '../../../../src/library/steps/skeleton/legs.js';
import { createRig, NAMINGS } from '../../../support/rigs.js';
import {
  createGaitClip,
  createIdleClip,
  createJumpClip,
  createKeyedClip,
} from '../../../support/rigs-clips.js';
import { scoreClip, stage } from '../../../support/rigs-play.js';

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);

function expectEveryStep(rig, gait = createGaitClip(rig), options = {}) {
  const { errors, extra, heard } = scoreClip(rig.model, gait.clip, gait, { loops: 2, ...options });
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.07 / Math.min(1, options.timeScale ?? 1));
  expect(extra).toBe(0);
  return heard;
}

describe('steps', () => {
  test('land on time and on the right foot, for any rig, gait, place and frame rate', () => {
    const rigs = fc.record({
      naming: fc.constantFrom(...Object.keys(NAMINGS)),
      four: fc.boolean(),
      loose: fc.boolean(),
      zUp: fc.boolean(),
    });
    const motions = fc.record({ heading: between(0, 6), rootMotion: fc.boolean() });
    const plays = fc.record({ hz: between(20, 144), timeScale: between(0.5, 2), jitter: between(0, 0.25) });
    const gaits = fc.constantFrom('walk', 'run', 'sneak');
    fc.assert(
      fc.property(rigs, gaits, motions, plays, between(-2, 2), (shape, name, motion, play, power) => {
        // With fewer than ten frames to a run's cycle, a step is now and then lost.
        fc.pre(play.hz / play.timeScale > 15);
        const rig = createRig(shape);
        const gait = createGaitClip(rig, name, motion);
        rig.model.rotateY(power).position.set(30, 4, -9);
        rig.model.scale.setScalar(10 ** power);
        expectEveryStep(rig, gait, {
          ...play,
          eachFrame: (seconds) => rig.model.rotateY(seconds).translateZ(seconds),
        });
      }),
      { seed: 16, numRuns: 80, endOnFailure: true },
    );
  });

  test.each(Object.keys(NAMINGS))('come from bare %s bones', (naming) => {
    expectEveryStep(createRig({ naming, skin: false }));
  });

  test('come from a skin whose attributes are interleaved, as in a compressed model', () => {
    const rig = createRig({});
    const { geometry } = rig.model.getObjectByProperty('isSkinnedMesh', true);
    for (const name of ['skinIndex', 'skinWeight']) {
      const buffer = new InterleavedBuffer(geometry.getAttribute(name).array, 4);
      geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 4, 0));
    }
    expectEveryStep(rig);
  });

  test.each(['walk', 'run', 'sneak'])('of a %s are of that kind, at the sole, facing ahead', (name) => {
    const rig = createRig({ zUp: true });
    const gait = createGaitClip(rig, name);
    rig.model.rotateY(Math.PI / 2).position.y = 3;
    const { kind, sole, toes, foot } = expectEveryStep(rig, gait).at(-1);
    expect(kind).toBe(name);
    expect(Math.abs(sole.y - 3)).toBeLessThan(0.12);
    expect(sole.z).toBeCloseTo(foot === 'left' ? -0.1 : 0.1);
    expect(toes.x).toBeCloseTo(1);
  });

  test('begin with the first, go on through a blend, and end in an idle', () => {
    const rig = createRig();
    const clips = [createIdleClip(rig), createGaitClip(rig).clip, createGaitClip(rig, 'run').clip];
    const { mixer, run, heard, legs } = stage(rig.model, { hz: 90 });
    const [idle, walk, sprint] = clips.map((clip) => mixer.clipAction(clip));
    idle.play();
    const start = run(3, () => legs.update(0));
    expect(heard).toEqual([]);
    idle.crossFadeTo(walk.play(), 0.2);
    run(2);
    expect(heard[0].time - start).toBeCloseTo(0.66, 1);
    sprint.play().setEffectiveWeight(0.7).setDuration(1.1).time = (walk.time * 0.7) / 1.1;
    run(4.4);
    expect(heard.map(({ foot }) => foot[0]).join('')).toBe('rlrlrlrlrlr');
    walk.fadeOut(0.2);
    sprint.crossFadeTo(idle.reset(), 0.2);
    const stopped = run(0.4);
    run(3);
    expect(heard.at(-1).time).toBeLessThan(stopped);
  });

  test('come from a mesh whose bones are elsewhere, and from a mirrored model', () => {
    const rig = createRig({ naming: 'unreal' });
    const gait = createGaitClip(rig);
    rig.model.scale.x = -1;
    expect(expectEveryStep(rig, gait, { followed: rig.model.children[1] })[0].toes.z).toBeCloseTo(1);
  });
});

describe.each([72, 90, 120])('a swing that was keyed by eye, at %d Hz', (hz) => {
  test('may snap forward in a few frames', () => {
    const rig = createRig();
    const keys = [
      [0, 0, 0],
      [0.45, 0, 0.25],
      [0.57, 1, 0.2],
      [1, 1, 0],
    ];
    expectEveryStep(rig, createKeyedClip(rig, keys, { seconds: 0.5, speed: 4.5, duty: 0.35, sink: 0.2 }), {
      hz,
    });
  });

  test('may hover before it lands', () => {
    const rig = createRig();
    const keys = [
      [0, 0, 0],
      [0.3, 0.5, 0.12],
      [0.6, 1.08, 0.033],
      [0.9, 1.02, 0.033],
      [1, 1, 0],
    ];
    expectEveryStep(rig, createKeyedClip(rig, keys), { hz });
  });

  test('may stutter halfway, with its toes near the floor', () => {
    const rig = createRig();
    const keys = [
      [0, 0, 0],
      [0.2, 0.2, 0.1],
      [0.42, 0.5, 0.045],
      [0.46, 0.47, 0.045],
      [0.75, 0.85, 0.08],
      [1, 1, 0],
    ];
    function pointToes() {
      for (const { bones } of rig.legs)
        if (bones[2].getWorldPosition(new Vector3()).y > 0.1) bones[2].rotateX(0.35);
    }
    expectEveryStep(rig, createKeyedClip(rig, keys), { hz, eachFrame: pointToes });
  });
});

test('a jump in a clip is heard, and leaves the stance on the floor', () => {
  const rig = createRig();
  const clip = createJumpClip(rig);
  const capsule = new Group().add(rig.model);
  capsule.scale.setScalar(0);
  const { mixer, run, heard, legs } = stage(rig.model, { followed: capsule });
  rig.model.position.y = -1;
  capsule.position.set(5, 2, 0);
  capsule.scale.setScalar(2);
  mixer.clipAction(clip).play();
  run(
    1.4,
    (_, time) => time > 0.1 && expect(legs.stance.distanceTo(new Vector3(5, 0, 0))).toBeLessThan(0.01),
  );
  expect(heard.map(({ kind }) => kind)).toEqual(['jump', 'land']);
  expect(heard[1].time).toBeCloseTo(1, 1);
  expect(legs.metres).toBeCloseTo(1.8);
});

describe('the feet option', () => {
  test('takes bones in any order, or names by side', () => {
    const rig = createRig({ naming: 'nameless', four: true });
    expectEveryStep(rig, undefined, { feet: rig.legs.map(({ bones }) => bones[2]) });
    const biped = createRig();
    const gait = createGaitClip(biped);
    const contacts = { left: gait.contacts.right, right: gait.contacts.left };
    expectEveryStep(
      biped,
      { ...gait, contacts },
      { feet: { left: 'mixamorigRightFoot', right: 'mixamorigLeftFoot' } },
    );
  });

  test.each([
    [['mixamorigLeftFot', 'mixamorigRightFoot'], /Did you mean "mixamorigLeftFoot"/],
    [['mixamorigLeftFoot', 'mixamorigLeftLeg'], /one leg/],
    [[new Bone(), new Bone()], /no part of the model/],
    [{ left: 'root', rihgt: 'root' }, /keys left, right/],
    [[], /two or four/],
    ['foot', /two or four/],
  ])('says what is wrong with bad value %#', (feet, message) => {
    expect(findLegs(createRig().model, feet, () => {})).toMatch(message);
  });
});

test('a skeleton with no feet says so', () => {
  const snake = new Group().add(new Bone().add(new Bone().translateZ(1)));
  expect([hasSkeleton(snake), hasSkeleton(new Group())]).toEqual([true, false]);
  expect(findLegs(snake, undefined, () => {})).toMatch(/"feet" option/);
});
