import {
  AnimationMixer,
  BoxGeometry,
  CapsuleGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  Scene,
} from 'three';
import { onTestFinished } from 'vitest';
import { createFootsteps } from '../../../src/library/entries/steps.js';

/** A slab whose top is at `top`. */
export function slab(surface, { x = 0, top = 0, size = 40 } = {}) {
  const mesh = new Mesh(new BoxGeometry(size, 0.2, size).translate(0, -0.1, 0), new MeshStandardMaterial());
  mesh.position.set(x, top, 0);
  if (surface) mesh.userData.surface = surface;
  return mesh;
}

/** An app with events only, which never draws and so never updates a matrix. */
export async function openApp(objects = [], options = {}, scene = new Scene()) {
  for (const object of objects) scene.add(object);
  const footsteps = await createFootsteps(scene, { audio: false, ...options });
  onTestFinished(footsteps.dispose);
  const [steps, warnings] = [[], []];
  footsteps.on('footstep', (step) => steps.push(step));
  footsteps.on('warning', (warning) => warnings.push(warning));

  /** Gives the steps of these seconds. */
  function run(seconds, frame = (_time, _seconds) => {}, hertz = 60) {
    const from = steps.length;
    for (let at = 1; at <= seconds * hertz; at++) {
      frame(at / hertz, 1 / hertz);
      footsteps.update(1 / hertz);
    }
    return steps.slice(from);
  }

  return {
    scene,
    footsteps,
    warnings,
    run,
    at: (x = 0, y = 1, z = 0) => footsteps.surfaceAt({ x, y, z })?.surface,
    follow(object = new Object3D(), y = 0, following = {}) {
      object.position.y = y;
      if (!object.parent) scene.add(object);
      footsteps.follow(object, following);
      return object;
    },
    walk: (object, seconds = 3, hertz = 60) => run(seconds, (_, dt) => object.translateX(1.4 * dt), hertz),
  };
}

export const kindsOf = (steps) => [...new Set(steps.map(({ kind }) => kind))];
export const gapsOf = (steps) => steps.slice(1).map(({ time }, at) => time - steps[at].time);
export const createCapsule = () => new Mesh(new CapsuleGeometry(0.3, 1.2));

/** An app on gravel that follows `model`. `play` animates it every `tick` seconds and moves it along z at `speed`. */
export async function openRig(model, options = {}, floors = [slab('gravel', { size: 900 })]) {
  const app = await openApp(floors);
  const mixer = new AnimationMixer(model);
  const hero = new Group().add(model);
  app.scene.add(hero);
  const follower = app.footsteps.follow(hero, options);
  let unplayed = 0;
  const play = (seconds, { speed = 0, tick = 0, frame = (_time, _seconds) => {} } = {}) =>
    app.run(seconds, (time, dt) => {
      hero.translateZ(speed * dt);
      frame(time, dt);
      unplayed += dt;
      if (unplayed < tick - 1e-9) return;
      mixer.update(unplayed);
      unplayed = 0;
    });
  return { ...app, hero, mixer, follower, play };
}
