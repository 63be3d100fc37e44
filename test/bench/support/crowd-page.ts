// The half of the crowd benchmark that runs in the page.

import { createRandom } from '../../../src/library/core/random.js';
import { createCrowd } from '../../../src/sandbox/figures/crowd.js';
import { createFigure } from '../../../src/sandbox/figures/figure.js';
import { readRoutes } from '../../../src/sandbox/level/build/routes.js';
import { run, TICK, time } from './audio-page.js';

export { open } from './audio-page.js';

/** Milliseconds for each frame of steering, physics, gait, legs and audio, with `count` walkers over 80 m. */
export async function patrol({ world, audio }, count, seconds) {
  const random = createRandom(count);
  const point = () => [80 * random() - 40, 0, 80 * random() - 40];
  const walkers = Array.from({ length: count }, () => ({ points: [point(), point()], speed: 1 + random() }));
  const player = world.addWalker();
  const crowd = createCrowd(world, readRoutes({ walkers }), player);
  const others = crowd.patrols.map(({ walker }) => walker);
  const figures = others.map(createFigure);
  for (const walker of others) walker.on('footstep', (step) => audio.playStep(step, { own: false }));
  let sounded = 0;
  const off = audio.on('step', () => sounded++);
  const frames = [];
  function frame() {
    crowd.steer(TICK);
    world.step(TICK);
    for (const figure of figures) figure.follow(TICK);
    audio.setListener({ x: 0, y: 1.6, z: 0 }, { x: 0, y: 0, z: 0, w: 1 });
  }
  await run(2, frame);
  sounded = 0;
  await run(seconds, () => frames.push(time(frame) / 1000));
  off();
  for (const walker of [player, ...others]) walker.dispose();
  return { frames, sounded };
}
