import { createFootsteps } from 'footfall/steps';
import { PerspectiveCamera } from 'three';
import { createStage, report } from './hero.js';

const { stage, model, animate } = createStage();
const camera = new PerspectiveCamera();
camera.position.set(0, 1.6, 1);

const audio = !location.search.includes('silent');
// At the top level, where a chunk that needs this one would never load.
const footsteps = await createFootsteps(stage, { listener: camera, audio });
footsteps.follow(model);
footsteps.on('footstep', ({ surface }) => {
  window.firstSurface ??= surface;
});
if (audio) report(footsteps.audio);

setInterval(() => {
  animate(1 / 60);
  footsteps.update(1 / 60);
}, 1000 / 60);
