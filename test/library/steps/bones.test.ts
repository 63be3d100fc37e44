import { AnimationMixer, Group } from 'three';
import { expect, test } from 'vitest';
import { createRig } from '../../support/rigs.js';
import { createGaitClip, createIdleClip, createJumpClip } from '../../support/rigs-clips.js';
import { openApp, slab } from './app.js';

const kinds = (steps) => steps.map(({ kind }) => kind);

async function openHero(clipOf, { floors = [slab('gravel', { size: 900 })], ...rigOptions } = {}) {
  const app = await openApp(floors);
  const rig = createRig(rigOptions);
  const mixer = new AnimationMixer(rig.model);
  if (clipOf) mixer.clipAction(clipOf(rig)).play();
  const hero = new Group().add(rig.model);
  const play = (seconds, move = () => {}) =>
    app.run(seconds, (time, dt) => {
      move(time, dt);
      mixer.update(dt);
    });
  return { ...app, hero, model: rig.model, play };
}

const walking = (rig) => createGaitClip(rig).clip;

test.each([0.05, 1, 12])(
  'a model at scale %d, under a pivot at its middle, sounds each foot on the ground',
  async (scale) => {
    const app = await openHero(walking);
    app.model.position.y = -0.9;
    app.hero.scale.setScalar(scale);
    app.follow(app.hero, 0.9 * scale);
    const walk = (_, dt) => app.hero.translateZ(1.2 * scale * dt);
    app.play(1.1, walk);
    const steps = app.play(4.4, walk);
    expect(steps.map(({ foot, surface, kind }) => `${kind} ${foot} ${surface}`)).toEqual(
      Array.from({ length: 8 }, (_, at) => `walk ${at % 2 ? 'right' : 'left'} gravel`),
    );
    expect([steps[0].position.x / scale, steps[0].position.y]).toEqual([
      expect.closeTo(0.1, 1),
      expect.closeTo(0),
    ]);
    expect(app.warnings).toEqual([]);
  },
);

test('each of four feet sounds', async () => {
  const app = await openHero(walking, { four: true });
  app.follow(app.hero);
  app.play(1.1);
  const steps = app.play(2.2);
  expect([steps.length, steps.filter(({ front }) => front).length]).toEqual([8, 4]);
});

test('a model that arrives late is followed by its feet, and so is the one that replaces it', async () => {
  const app = await openHero(walking);
  const holder = app.follow(new Group());
  app.play(1);
  holder.add(app.hero);
  expect(app.play(4.4).length).toBeGreaterThan(5);
  const other = await openHero(walking);
  holder.clear().add(other.hero);
  expect(app.run(4.4, (_, dt) => other.play(dt)).length).toBeGreaterThan(5);
});

test.each([
  ['the controller', createIdleClip, 1],
  ['the controller, in mid-stride', walking, 1],
  ['the clip', createJumpClip, 0],
  ['both', createJumpClip, 1],
])('a jump by %s sounds once, and so does its landing', async (_, clipOf, lift) => {
  const app = await openHero(clipOf);
  app.follow(app.hero);
  const steps = app.play(1.5, (time) =>
    app.hero.position.setY(lift * Math.max(0, 6.5 * (time - 0.4) * (1.05 - time))),
  );
  const aloft = steps.filter(({ time }) => time > 0.35 && time < 1.15);
  expect(kinds(aloft)).toEqual(['jump', 'land']);
});

test('a model with no ground, or whose feet never move, gives a warning', async () => {
  const floating = await openHero(walking, { floors: [] });
  floating.follow(floating.hero);
  expect([floating.play(4), floating.warnings]).toEqual([[], [expect.stringContaining('no ground')]]);
  const stiff = await openHero(undefined);
  expect([stiff.walk(stiff.follow(stiff.hero), 8), stiff.warnings]).toEqual([
    [],
    [expect.stringContaining('feet: false')],
  ]);
});

test('the far side of a crowd, read every other frame, makes the same steps as the near', async () => {
  const app = await openApp([slab('gravel', { size: 900 })]);
  const crowd = Array.from({ length: 40 }, (_, at) => {
    const rig = createRig();
    const mixer = new AnimationMixer(rig.model);
    mixer.clipAction(walking(rig)).play();
    app.scene.add(rig.model.translateX(at));
    const steps = [];
    app.footsteps.follow(rig.model).on('footstep', (step) => steps.push(step));
    return { model: rig.model, mixer, steps };
  });
  await app.footsteps.warmUp();
  app.run(5, (_, dt) => {
    for (const { model, mixer } of crowd) {
      mixer.update(dt);
      model.translateZ(1.2 * dt);
    }
  });
  const near = crowd[0].steps.slice(-7);
  expect(near).toHaveLength(7);
  for (const { steps } of crowd) {
    expect(steps).toHaveLength(crowd[0].steps.length);
    steps.slice(-7).forEach(({ foot, time }, at) => {
      expect(foot).toBe(near[at].foot);
      expect(Math.abs(time - near[at].time)).toBeLessThan(0.04);
    });
  }
});

test.each([0, 0.6])(
  'a model that starts %d m over a high floor steps as it does over a low one',
  async (gap) => {
    async function stepsOver(top) {
      const app = await openHero(walking, { floors: [slab('gravel', { top })] });
      app.follow(app.hero, top + gap);
      const steps = app.play(3, (time) => app.hero.position.setY(top + Math.max(0, gap - time)));
      return steps.map(({ kind, foot, time }) => ({ kind, foot, time }));
    }
    const low = await stepsOver(0);
    expect(low.length).toBeGreaterThan(3);
    expect(await stepsOver(500)).toEqual(low);
  },
);
