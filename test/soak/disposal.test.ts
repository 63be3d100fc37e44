import { BoxGeometry, InstancedMesh, Matrix4, MeshStandardMaterial, Object3D, Scene, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createWorld } from '../../src/library/entries/index.js';
import { createFootsteps } from '../../src/library/entries/steps.js';
import { slab } from '../library/steps/app.js';
import { collectGarbage } from './memory.js';

/** A floor with a prop, an instance and a pool on it. */
function createScene() {
  const prop = slab('wood', { top: 0.2, size: 1 });
  const pool = slab('water', { x: 4, top: 0.1, size: 2 });
  prop.userData.body = 'dynamic';
  pool.userData.area = true;
  const instances = new InstancedMesh(new BoxGeometry(1, 0.1, 1), new MeshStandardMaterial(), 1);
  instances.setMatrixAt(0, new Matrix4().setPosition(2, 0.05, 0));
  return new Scene().add(slab('stone'), prop, pool, instances);
}

const USES = {
  async createFootsteps(scene, onStep) {
    const footsteps = await createFootsteps(scene, { audio: false });
    const hero = new Object3D();
    footsteps.follow(hero).on('footstep', onStep);
    for (let frame = 0; frame < 240; frame++) {
      hero.translateX(1.4 / 60);
      footsteps.update(1 / 60);
    }
    footsteps.dispose();
  },
  async createWorld(scene, onStep) {
    const world = await createWorld(scene);
    const walker = world.addWalker({ position: new Vector3(0, 0.5, 0) });
    walker.on('footstep', onStep);
    for (let frame = 0; frame < 240; frame++) {
      walker.move({ x: 1.4, z: 0 });
      world.step(1 / 60);
    }
    world.dispose();
  },
};

async function useAndDrop(use, onStep) {
  const scene = createScene();
  const parts = scene.children.flatMap((mesh) => [mesh, mesh.geometry, mesh.material]);
  await use(scene, onStep);
  return [scene, ...parts].map((part) => new WeakRef(part));
}

test.each(Object.keys(USES))('after %s is disposed of, nothing holds any of the scene', async (name) => {
  let steps = 0;
  const parts = await useAndDrop(USES[name], () => steps++);
  await collectGarbage();
  expect(steps).toBeGreaterThan(2);
  expect(parts.flatMap((part) => part.deref()?.type ?? [])).toEqual([]);
});
