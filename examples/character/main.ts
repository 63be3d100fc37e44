import { addFootprints, createFootsteps } from 'footfall/steps';
import { BoxGeometry, Mesh, MeshStandardMaterial, Vector3 } from 'three';
import { showStep } from '../shared/page.js';
import { createAvenue, speckle } from '../shared/scenery.js';
import { createStage } from '../shared/stage.js';
import { createHero } from './hero.js';

const { scene, camera, start } = createStage();
const hero = createHero();
scene.add(hero.model, createAvenue());

function addFloor(surface: string, color: string, size: number, y: number, z: number): void {
  const floor = new Mesh(
    new BoxGeometry(size, 0.2, size),
    new MeshStandardMaterial({ color, map: speckle(size) }),
  );
  floor.userData.surface = surface;
  floor.receiveShadow = true;
  floor.position.set(0, y - 0.1, z);
  scene.add(floor);
}
addFloor('grass', '#76a05a', 400, -0.02, 0);
addFloor('gravel', '#a09a8e', 5, 0, -0.5);
addFloor('snow', '#ffffff', 5, 0, -5.5);
addFloor('wood', '#a9784a', 5, 0, -10.5);
addFloor('water', '#4f9cc4', 5, 0, -15.5);
addFloor('metal', '#76828c', 5, 0, -20.5);

const footsteps = await createFootsteps(scene, { listener: camera });
footsteps.follow(hero.model).on('footstep', showStep);
addFootprints(footsteps);
Object.assign(window, { footsteps }); // To try from the console.

const behind = new Vector3();
camera.position.set(0, 2.2, 4);

start((seconds) => {
  hero.move(seconds);
  camera.position.lerp(hero.model.localToWorld(behind.set(-0.9, 2.2, -3.8)), 1 - Math.exp(-5 * seconds));
  camera.lookAt(hero.model.position.x, 1.1, hero.model.position.z);
  footsteps.update(seconds); // After the model has been moved and posed.
});
