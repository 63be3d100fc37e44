import {
  Group,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  WebGLRenderer,
} from 'three';
import { WebGPURenderer } from 'three/webgpu';
import { createInspector } from '../../../src/library/entries/inspector.js';
import { createFootsteps } from '../../../src/library/entries/steps.js';

const [WIDTH, HEIGHT] = [500, 400];

/** Two grey floors seen from above, of which the right one is tagged. It notes the events that reach its document. */
export async function openApp(kind, depth = 'depth') {
  const renderer = new (kind === 'WebGPURenderer' ? WebGPURenderer : WebGLRenderer)({
    forceWebGL: true,
    [depth]: true,
  });
  await renderer.init?.();
  renderer.setSize(WIDTH, HEIGHT);
  Object.assign(renderer.domElement.style, { position: 'fixed', inset: 0 });
  document.body.append(renderer.domElement);
  const floor = (name, x, userData) =>
    Object.assign(
      new Mesh(
        new PlaneGeometry(4, 6).rotateX(-Math.PI / 2),
        new MeshBasicMaterial({ name: x < 0 ? 'mat10' : 'mat11', color: '#808080' }),
      ).translateX(x),
      { name, userData },
    );
  const [hero, ghost] = [
    ['Hero', 2],
    ['Ghost', 30],
  ].map(([name, x]) => Object.assign(new Group(), { name }).translateX(x));
  const scene = new Scene().add(floor('', -2, {}), floor('Drift', 2, { surface: 'snow' }), hero, ghost);
  const camera = new PerspectiveCamera(50, WIDTH / HEIGHT).translateY(7).rotateX(-Math.PI / 2);
  const footsteps = await createFootsteps(scene, { audio: false, surfaces: { parents: { moss: 'grass' } } });
  footsteps.on('warning', () => {});
  for (const body of [hero, ghost]) footsteps.follow(body, { height: 0 });
  const inspector = createInspector(footsteps, { camera, domElement: renderer.domElement });

  const picture = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true });
  const heard = [];
  for (const name of ['keydown', 'pointerdown', 'click'])
    document.addEventListener(name, () => heard.push(name));
  renderer.setAnimationLoop(() => {
    if (inspector.element.isConnected) footsteps.update(1 / 60);
    renderer.render(scene, camera);
    picture.drawImage(renderer.domElement, 0, 0);
  });
  window.app = {
    footsteps,
    inspector,
    heard,
    colourAt: (x, y) => [...picture.getImageData(x, y, 1, 1).data.slice(0, 3)],
  };
}
