import { Bone, InstancedMesh, Matrix4, Mesh, MeshBasicMaterial, Object3D, PlaneGeometry } from 'three';
import { createLiveGround } from '../ground/scene/live-ground.js';
import { createEngine } from './create-engine.js';
import { createSetup } from './setup.js';

const WALK = { frames: 30, seconds: 1 / 30, metres: 0.05 };

let hasRehearsed = false;

/**
 * Walks for a second in a small scene of its own, once in the page's life. Code is compiled when it first runs, which
 * would otherwise add several milliseconds to the app's first frames.
 */
export function rehearse(): void {
  if (hasRehearsed) return;
  hasRehearsed = true;
  // A name that only the lexicon of other languages knows.
  const material = new MeshBasicMaterial({ name: 'Steinboden' });
  const geometry = new PlaneGeometry(8, 8, 32, 32).rotateX(-Math.PI / 2);
  const pebbles = new InstancedMesh(geometry, material, 2);
  for (const instance of [0, 1]) pebbles.setMatrixAt(instance, new Matrix4().makeScale(0.02, 1, 0.02));
  const walker = new Object3D();
  const figure = new Bone();
  for (const [name, x] of [
    ['LeftFoot', 0.1],
    ['RightFoot', -0.1],
  ] as const)
    figure.add(new Bone().translateX(x).add(Object.assign(new Bone().translateY(-0.9), { name })));
  walker.add(figure.translateY(0.9));
  const scene = new Object3D().add(new Mesh(geometry, material), pebbles.translateY(0.01), walker);
  const setup = createSetup({}, { name: 'rehearse', options: [] }, false);
  const { footsteps } = createEngine(createLiveGround(scene, setup), setup);
  footsteps.on('warning', () => {});
  for (const feet of [undefined, false] as const) footsteps.follow(walker, { feet });
  for (let frame = 0; frame < WALK.frames; frame++) {
    pebbles.position.x = walker.position.x += WALK.metres;
    footsteps.update(WALK.seconds);
  }
  footsteps.dispose();
}
