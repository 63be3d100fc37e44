import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpus } from '../../../support/corpus.js';
import { loadGltf } from '../../../support/load-geometry.js';
import { scoreClip, stage } from '../../../support/rigs-play.js';
import { kindsOf, openRig } from '../app.js';

const load = (file) => loadGltf(`${corpus}/characters/${file}`);

test.skipIf(!corpus).each(['named', 'nameless'])(
  'nine steps in ten of %s real rigs are on time',
  async (how) => {
    const scores = [];
    for (const { file, clips } of JSON.parse(readFileSync(`${corpus}/characters/contacts.json`, 'utf8'))) {
      const { scene, animations } = await load(file);
      // Tracks find their nodes by `name`, and legs by the name in the file.
      if (how === 'nameless') scene.traverse((node) => Object.assign(node.userData, { name: '' }));
      for (const clip of animations.filter(({ name }) => clips[name]))
        for (const hz of [30, 60, 144])
          scores.push(scoreClip(scene, clip, clips[clip.name], { hz, jitter: 0.2 }));
    }
    const total = (key) => scores.reduce((sum, score) => sum + score[key], 0);
    expect(total('hits') / total('steps')).toBeGreaterThan(0.9);
    expect(total('extra')).toBe(0);
  },
);

test.skipIf(!corpus).each(['Knight.glb', 'Fox.glb'])('%s is silent on the spot', async (file) => {
  const { scene, animations } = await load(file);
  const clips = animations.filter(({ name }) => !/Walk|Run|Jump|Dodge|Sit|Lie/.test(name));
  const noisy = clips.filter((clip) => {
    const { mixer, run, heard } = stage(scene);
    mixer.clipAction(clip).play();
    run(3 * clip.duration);
    mixer.stopAllAction();
    return heard.length > 0;
  });
  expect(clips).not.toEqual([]);
  expect(noisy.map(({ name }) => name)).toEqual([]);
});

async function openClip(path, name, scale = 1, options = {}) {
  const { scene, animations } = await loadGltf(`${corpus}/${path}`);
  scene.scale.setScalar(scale);
  const app = await openRig(scene, options);
  const actionOf = (wanted) => app.mixer.clipAction(animations.find((clip) => clip.name === wanted));
  return { ...app, model: scene, actionOf, action: actionOf(name).play() };
}

describe.skipIf(!corpus)('a real rig', () => {
  test.each([
    ['rigs/mannequiny.glb', 'run', 0],
    ['rigs/mannequiny.glb', 'run', 5],
    ['rigs/kenney-character.glb', 'walk', 0],
    ['rigs/kenney-character.glb', 'walk', 0.8],
  ])('%s makes two steps of one kind to each loop of %s, at %d m/s', async (path, name, speed) => {
    const app = await openClip(path, name);
    const { duration } = app.action.getClip();
    const first = app.play(0.7 * duration, { speed });
    const steps = app.play(8 * duration, { speed });
    expect([steps.length, kindsOf([...first, ...steps]).length, app.warnings]).toEqual([16, 1, []]);
  });

  test.each([0.3, 0.5, 1, 1.5])(
    'that is small sets off with no jump, at %d of its pace',
    async (timeScale) => {
      const app = await openClip('rigs/kenney-character.glb', 'idle');
      app.play(1);
      app.action.crossFadeTo(app.actionOf('walk').setEffectiveTimeScale(timeScale).play(), 0.2);
      const steps = app.play(4, { speed: 0.8 });
      expect(steps.filter(({ foot }) => foot === 'both')).toEqual([]);
      expect(kindsOf(steps.slice(1))).toHaveLength(1);
    },
  );

  test('whose stubby legs are given as its `feet` steps as it does without', async () => {
    const app = await openClip('rigs/kenney-character.glb', 'walk', 1, { feet: ['leg-left', 'leg-right'] });
    const steps = app.play(8.7 * app.action.getClip().duration, { speed: 0.8 });
    expect([steps.length, kindsOf(steps).length]).toEqual([17, 1]);
  });

  test('that punches on the spot is silent, with no warning', async () => {
    const app = await openClip('rigs/mannequiny.glb', 'fight_punch');
    expect([app.play(8), app.warnings]).toEqual([[], []]);
  });

  test('that has under four poses to a cycle makes each step once', async () => {
    const app = await openClip('rigs/mannequiny.glb', 'run');
    // Its pose before the first tick is in the air.
    expect(kindsOf(app.play(1.1, { speed: 6, tick: 1 / 6 }))).toEqual(['run']);
    const steps = app.play(19, { speed: 6, tick: 1 / 6 });
    expect([steps.length, kindsOf(steps)]).toEqual([60, ['run']]);
  });

  test('is heard under a rider with more bones', async () => {
    const app = await openClip('characters/Fox.glb', 'Walk', 0.01);
    const knight = (await load('Knight.glb')).scene;
    app.model.getObjectByName('b_Spine01_02').add(knight);
    knight.scale.setScalar(30);
    app.play(0.6);
    expect(app.play(14 * app.action.getClip().duration)).toHaveLength(56);
  });
});
