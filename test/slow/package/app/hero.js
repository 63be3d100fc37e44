import { AnimationMixer, BoxGeometry, Group, Mesh } from 'three';
import { createRig } from './rigs.js';
import { createGaitClip } from './rigs-clips.js';

/** Gravel by its tag, or on a page marked `?untagged`, grass by its look. */
export function createFloor() {
  const floor = new Mesh(new BoxGeometry(20, 1, 20).translate(0, -0.5, 0));
  if (globalThis.location?.search.includes('untagged')) floor.material.color.set('#4c8a2f');
  else floor.userData.surface = 'gravel';
  return floor;
}

/** A floor, and a skeleton that walks on the spot there while `animate` is called. */
export function createStage() {
  const rig = createRig();
  const mixer = new AnimationMixer(rig.model);
  mixer.clipAction(createGaitClip(rig).clip).play();
  return {
    stage: new Group().add(createFloor(), rig.model),
    model: rig.model,
    animate: (seconds) => mixer.update(seconds),
  };
}

/** Notes each clip that sounds in `window.heard`. */
export function report(audio) {
  window.heard = [];
  audio.on('step', ({ clip }) => {
    window.heardAt ??= performance.now();
    window.heard.push(clip);
  });
}
