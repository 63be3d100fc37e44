import { createFootsteps } from 'footfall/steps';
import { PerspectiveCamera } from 'three';
import { createStage, report } from './hero.js';

const { stage, model, animate } = createStage();
const camera = new PerspectiveCamera();
camera.position.set(0, 1.6, 1);

// At the top level, where a chunk that needs this one would never load.
const footsteps = await createFootsteps(stage, { listener: camera });
footsteps.follow(model);
report(footsteps.audio);

setInterval(() => {
  animate(1 / 60);
  footsteps.update(1 / 60);
}, 1000 / 60);
