import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpus } from '../../../support/corpus.js';
import { loadGltf } from '../../../support/load-geometry.js';
import { scoreClip, stage } from '../../../support/rigs-play.js';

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
  const clips = animations.filter(({ name }) => !/Walk|Run|Jump|Dodge|Death|Sit|Lie/.test(name));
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
