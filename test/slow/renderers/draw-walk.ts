import { addFootprints, createFootsteps } from '../../../src/library/entries/steps.js';

const SIDE = 256;
const FLOORS = { snow: '#dfe5ee', water: '#3f78a8' };

/** The red of each pixel. */
function readReds(canvas) {
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d');
  context.drawImage(canvas, 0, 0);
  return context.getImageData(0, 0, SIDE, SIDE).data.filter((_, at) => at % 4 === 0);
}

/** Draws a floor before and after a walk over it, and says how the marks changed the picture. */
export async function drawWalk(three, renderer, surface) {
  await renderer.init?.();
  renderer.setSize(SIDE, SIDE);
  const floor = new three.Mesh(
    new three.PlaneGeometry(40, 40, 20, 20).rotateX(-Math.PI / 2),
    new three.MeshBasicMaterial({ color: FLOORS[surface] }),
  );
  floor.userData.surface = surface;
  const hero = new three.Object3D().translateZ(2.5);
  const scene = new three.Scene().add(floor, hero);
  // The marks lie in the world, wherever their parent is.
  scene.position.x = 3;
  const camera = new three.PerspectiveCamera(50, 1, 0.1, 1000);
  camera.position.set(3.5, 1.6, 1.6);
  camera.lookAt(3, 0, -0.2);
  const footsteps = await createFootsteps(scene, { audio: false });
  footsteps.follow(hero);
  addFootprints(footsteps);

  async function draw() {
    await new Promise(requestAnimationFrame);
    renderer.render(scene, camera);
    return readReds(renderer.domElement);
  }
  const bare = await draw();
  for (let frame = 0; frame < 160; frame++) {
    hero.translateZ(-1.4 / 60);
    footsteps.update(1 / 60);
  }
  const ratios = Array.from(await draw(), (red, at) => (red + 1) / (bare[at] + 1));
  const picture = renderer.domElement.toDataURL();
  footsteps.dispose();
  return {
    picture,
    darkest: ratios.reduce((one, other) => Math.min(one, other)),
    lightest: ratios.reduce((one, other) => Math.max(one, other)),
    changed: ratios.filter((ratio) => Math.abs(ratio - 1) > 0.02).length / ratios.length,
  };
}
