// The half of the `frames` benchmark that runs in the page: an app with sound on, which stamps each update.
import { Group, Object3D, PerspectiveCamera, Scene } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { createFootsteps } from '../../../src/library/entries/steps.js';
import { FRAME_SCENES } from './frame-scenes.js';

const FRAME = 1 / 60;
const CIRCLE = { metres: 8, metresPerSecond: 1.4 };
/** The peer takes longer than a frame in the largest scenes, so it is timed only now and then. */
const PEER_FRAMES = 200;

const loader = new GLTFLoader()
  .setDRACOLoader(new DRACOLoader().setDecoderPath('/draco/'))
  .setMeshoptDecoder(MeshoptDecoder);
const load = (file) => loader.loadAsync(`/corpus/${file}`);

/** At a greater size, copies of the model stand in a row. */
async function addModel(scene, { file, matrix, width, size, isLate }) {
  const level = new Group();
  const { scene: model } = await load(file);
  model.matrix.fromArray(matrix).decompose(model.position, model.quaternion, model.scale);
  for (let copy = 0; copy < size; copy++) {
    const place = Math.ceil(copy / 2) * (copy % 2 ? 1 : -1);
    level.add(new Group().add(copy ? clone(model) : model).translateX(place * width));
  }
  if (!isLate) scene.add(level);
  return (frame) => isLate && frame === 1 && scene.add(level);
}

function onCircle(frame) {
  const angle = (CIRCLE.metresPerSecond * FRAME * frame) / CIRCLE.metres;
  return [CIRCLE.metres * Math.cos(angle), 0, CIRCLE.metres * Math.sin(angle)];
}

export async function openApp(row) {
  const [scene, player, camera] = [new Scene(), new Object3D(), new PerspectiveCamera()];
  const placeAt = (frame) =>
    player.position.fromArray(row.path ? row.path[frame % row.path.length] : onCircle(frame));
  scene.add(player.add(camera.translateY(1.6)));
  placeAt(0);
  const build = row.file ? () => addModel(scene, row) : FRAME_SCENES[row.name];
  const act = await build({ scene, player, loadKnight: () => load('characters/Knight.glb') }, row.size);
  const began = performance.now();
  const footsteps = await createFootsteps(scene, { listener: camera });
  const counts = { loadMs: performance.now() - began, steps: 0, sounded: 0, warnings: [] };
  footsteps.follow(player).on('footstep', () => counts.steps++);
  footsteps.on('warning', (warning) => counts.warnings.push(warning));
  footsteps.audio.on('step', () => counts.sounded++);

  function stamp(name, work) {
    console.timeStamp(name);
    work();
    console.timeStamp('end');
  }

  return async (frames) => {
    for (let frame = 0; frame < frames; frame++) {
      await new Promise((resolve) => setTimeout(resolve));
      placeAt(frame);
      act?.(frame, footsteps);
      stamp('update', () => footsteps.update(FRAME));
      if (frame % PEER_FRAMES === PEER_FRAMES - 1) stamp('peer', () => scene.updateMatrixWorld());
    }
    return counts;
  };
}
