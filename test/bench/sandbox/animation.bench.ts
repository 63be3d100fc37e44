// What a model's animations add to a tick, beside the same model held still and with all that moves as a body.
import { createWorld, internalsOf } from '../../../src/library/world/world.js';
import { tagAnimatedBodies } from '../../../src/sandbox/level/gltf/animation/animated-bodies.js';
import { chooseClips, targetOf } from '../../../src/sandbox/level/gltf/animation/choose-clips.js';
import { build } from '../../sandbox/level/helpers.js';
import { corpus } from '../../support/corpus.js';
import { loadGltf } from '../../support/load-geometry.js';
import { median, printTable } from '../support/report.js';

const TICK = 1 / 60;
const TICKS = 30;
const ROUNDS = 41;
const SCENES = [
  ['littlest-tokyo/LittlestTokyo.glb', 0.01],
  ['littlest-tokyo/LittlestTokyo.glb', 0.04],
  ['fantasy-book/medieval_fantasy_book.glb', 1],
];
const WAYS = {
  still: (scene) => scene.animations.splice(0),
  'as played': () => {},
  'all as bodies': (scene) => {
    for (const track of scene.animations.flatMap(({ tracks }) => tracks))
      targetOf(scene, track).userData.body = 'moving';
  },
};

if (!corpus) console.log('Skipped: FOOTFALL_CORPUS is not set.');
const rows = [];
for (const [path, scale] of corpus ? SCENES : []) {
  const runs = [];
  for (const [way, prepare] of Object.entries(WAYS)) {
    const { scene, animations } = await loadGltf(`${corpus}/scenes/${path}`);
    scene.animations = chooseClips(scene, animations);
    prepare(scene);
    const { root, motion } = build({ scale }, 'model', scene);
    tagAnimatedBodies(scene);
    runs.push({ way, motion, world: await createWorld(root), times: [] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { motion, world, times } of runs) {
      for (let tick = 0; tick < TICKS; tick++) {
        const began = performance.now();
        motion.tick(world.time + TICK);
        world.step(TICK);
        times.push(1000 * (performance.now() - began));
      }
    }
  }
  for (const { way, world, times } of runs) {
    const bodies = internalsOf(world).physics.movers.length;
    rows.push({ scene: `${path.split('/')[0]}, ${scale}`, way, bodies, 'µs a tick': median(times) });
    world.dispose();
  }
}
if (rows.length > 0) printTable(rows);
