// What `createFootsteps` costs an app's frame, and its ground query beside three-mesh-bvh's own raycast.

import {
  AnimationMixer,
  BoxGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  PlaneGeometry,
  Raycaster,
  Scene,
  Vector3,
} from 'three';
import { acceleratedRaycast, MeshBVH } from 'three-mesh-bvh';
import { createRandom } from '../../../src/library/core/random.js';
import { createFootsteps } from '../../../src/library/steps/create-footsteps.js';
import { engineOf } from '../../../src/library/steps/engine.js';
import { corpus } from '../../support/corpus.js';
import { openModel } from '../../support/corpus-level.js';
import { CORPUS_SCENES } from '../../support/corpus-scenes.js';
import { createRig } from '../../support/rigs.js';
import { createGaitClip } from '../../support/rigs-clips.js';
import { median, printTable, printTarget } from '../support/report.js';

const ROUNDS = 9;
const random = createRandom('steps');
const material = new MeshStandardMaterial({ name: 'grass' });

function timed(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

function terrain(cells) {
  const geometry = new PlaneGeometry(200, 200, cells, cells).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let at = 0; at < position.count; at++)
    position.setY(at, 0.2 * Math.sin(position.getX(at)) * Math.cos(position.getZ(at)));
  return new Scene().add(new Mesh(geometry, material));
}

function withCrates(scene, count) {
  const geometry = new BoxGeometry();
  for (let at = 0; at < count; at++) {
    if (at % 100 === 0) scene.add(new Group());
    const crate = new Mesh(geometry, material);
    crate.position.set(200 * random() - 100, 0, 200 * random() - 100);
    scene.children.at(-1).add(crate);
  }
  return scene;
}

async function frameMilliseconds(scene, moving = 0) {
  const footsteps = await createFootsteps(scene, { audio: false });
  const hero = new Object3D();
  footsteps.follow(hero);
  const movers = scene.children.slice(1, 1 + moving / 100);
  const rounds = Array.from({ length: ROUNDS }, () => {
    let spent = 0;
    for (let frame = 0; frame < 120; frame++) {
      for (const mover of [hero, ...movers]) mover.position.x += 0.02;
      spent += timed(() => footsteps.update(1 / 60));
    }
    return spent / 120;
  });
  footsteps.dispose();
  return median(rounds);
}

async function race(name, root, middle = new Vector3()) {
  const footsteps = await createFootsteps(root, { audio: false });
  const { castDown } = engineOf(footsteps).ground;
  const points = Array.from({ length: 200 }, () =>
    new Vector3(4 * random() - 2, 0.4, 4 * random() - 2).add(middle),
  );
  root.updateMatrixWorld(true);
  root.traverse((mesh) => {
    if (!mesh.isMesh || mesh.isSkinnedMesh || mesh.isInstancedMesh) return;
    mesh.geometry.boundsTree ??= new MeshBVH(mesh.geometry, { indirect: true });
    mesh.raycast = acceleratedRaycast;
  });
  const raycaster = Object.assign(new Raycaster(new Vector3(), new Vector3(0, -1, 0), 0, 2.1), {
    firstHitOnly: true,
  });
  const queries = {
    Ray: ({ x, y, z }) => castDown(x, z, y + 0.1, y - 2),
    surfaceAt: footsteps.surfaceAt,
    Raycaster: (point) => raycaster.ray.origin.copy(point) && raycaster.intersectObject(root)[0],
  };
  const rounds = Array.from({ length: 3 * ROUNDS }, () =>
    Object.values(queries).map((query) => {
      footsteps.update(1 / 60);
      return (1000 * timed(() => points.forEach(query))) / points.length;
    }),
  );
  footsteps.dispose();
  const [ray, named, theirs] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
  return {
    Scene: name,
    'Ray, µs': ray,
    'surfaceAt, µs': named,
    'Raycaster, µs': theirs,
    Ratio: ray / theirs,
  };
}

/** The app's own animation is not timed. */
async function skeletonMilliseconds(count) {
  const scene = terrain(100);
  const footsteps = await createFootsteps(scene, { audio: false });
  const crowd = Array.from({ length: count }, (_, at) => {
    const rig = createRig();
    const mixer = new AnimationMixer(rig.model);
    mixer.clipAction(createGaitClip(rig).clip).play().time = random();
    scene.add(rig.model.translateX(at - count / 2).translateZ(-40));
    footsteps.follow(rig.model);
    return { model: rig.model, mixer };
  });
  const rounds = Array.from({ length: 2 * ROUNDS }, () => {
    let spent = 0;
    for (let frame = 0; frame < 120; frame++) {
      for (const { model, mixer } of crowd) mixer.update(1 / 60).getRoot() && model.translateZ(0.02);
      spent += timed(() => footsteps.update(1 / 60));
    }
    return spent / 120;
  });
  footsteps.dispose();
  return median(rounds);
}

printTarget('100 skeletons, ms a frame', await skeletonMilliseconds(100), 0.5);
const alone = await frameMilliseconds(terrain(100));
const still = await frameMilliseconds(withCrates(terrain(100), 10_000));
const busy = await frameMilliseconds(withCrates(terrain(100), 10_000), 10_000);
printTable([{ 'One mesh, ms': alone, '10,000 objects': still, 'All moving': busy }]);
printTarget('10,000 objects add, ms a frame', still - alone, 0.2);

const rows = [
  await race('One mesh, 500k triangles', terrain(500)),
  await race('10,000 objects', withCrates(terrain(100), 10_000)),
];
for (const { name, file } of corpus ? CORPUS_SCENES : []) {
  if (process.env.SCENES && !new RegExp(process.env.SCENES).test(name)) continue;
  const { root, spawn } = await openModel(`${corpus}/${file}`);
  rows.push(await race(name, root, spawn.position));
}
printTable(rows);
printTarget("Worst ratio to Raycaster's time", Math.max(...rows.map(({ Ratio }) => Ratio)), 1);
