import { AnimationMixer, type Object3D } from 'three';

const players = new WeakMap<Object3D, (seconds: number) => void>();

/** Gives the function that poses a model at a time, with all of its `animations` looping. */
export function playerOf(model: Object3D): (seconds: number) => void {
  // A mixer skips values that it believes are set, so a model must not have two.
  const known = players.get(model);
  if (known) return known;
  const mixer = new AnimationMixer(model);
  for (const clip of model.animations) mixer.clipAction(clip).play();
  // three culls a skinned mesh by the bounds of its first pose.
  for (const mesh of model.getObjectsByProperty('isSkinnedMesh', true)) mesh.frustumCulled = false;
  const seek = mixer.setTime.bind(mixer);
  players.set(model, seek);
  return seek;
}
