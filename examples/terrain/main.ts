import { addFootprints, createFootsteps } from 'footfall/steps';
import { readKeys, showStep } from '../shared/page.js';
import { createStage } from '../shared/stage.js';
import { createTerrain, heightAt } from './chunks.js';

const EYE_METRES = 1.6;

const { scene, camera, start } = createStage();
const terrain = createTerrain();
scene.add(terrain.root);
camera.position.y = heightAt(0, 0) + EYE_METRES;
camera.rotation.set(-0.15, 0, 0, 'YXZ');

// There is no ground yet. Chunks are noticed as they are added and removed.
const footsteps = await createFootsteps(scene, { listener: camera });
footsteps.follow(camera, { height: EYE_METRES }).on('footstep', showStep);
addFootprints(footsteps);
Object.assign(window, { footsteps, camera }); // To try from the console.

start((seconds) => {
  const { forward, left, run } = readKeys();
  const { position, rotation } = camera;
  const metres = forward * (run ? 5 : 1.8) * seconds;
  rotation.y += left * 2 * seconds;
  position.x -= Math.sin(rotation.y) * metres;
  position.z -= Math.cos(rotation.y) * metres;
  position.y = heightAt(position.x, position.z) + EYE_METRES;
  terrain.streamAround(position);
  footsteps.update(seconds);
});
