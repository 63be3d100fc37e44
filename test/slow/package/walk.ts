/** A module that walks over gravel by both engines, and prints what each gave: a surface, or an error's message. */
export const WALK = `
import { createWorld } from 'footfall';
import { createFootsteps } from 'footfall/steps';
import { BoxGeometry, Mesh, MeshBasicMaterial, Object3D, Scene } from 'three';

const [scene, hero] = [new Scene(), new Object3D()];
const floor = new Mesh(new BoxGeometry(40, 1, 40), new MeshBasicMaterial({ name: 'Gravel' }));
floor.position.y = -0.5;
scene.add(floor, hero);

async function follow() {
  const footsteps = await createFootsteps(scene, { audio: false });
  let surface;
  footsteps.follow(hero).on('footstep', (step) => { surface = step.surface; });
  for (let frame = 0; frame < 180; frame++) {
    hero.position.x += 1.4 / 60;
    footsteps.update(1 / 60);
  }
  footsteps.dispose();
  return surface;
}

async function probe() {
  const world = await createWorld(scene);
  const { surface } = world.surfaceAt({ x: 0, y: 0, z: 0 });
  world.dispose();
  return surface;
}

Promise.all([follow, probe].map((walk) => walk().catch((error) => error.message))).then((found) =>
  console.log(JSON.stringify(found)),
);`;
