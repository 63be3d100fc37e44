// How long after a change the ground under a follower is right, in seconds of updates at 60 Hz.
import {
  BoxGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  PlaneGeometry,
  Scene,
} from 'three';
import { createRandom } from '../../../src/library/core/random.js';
import { createFootsteps } from '../../../src/library/steps/create-footsteps.js';
import { engineOf } from '../../../src/library/steps/engine.js';
import { median, printTable } from '../support/report.js';

const RUNS = 5;
const RAISED = 0.1;
const random = createRandom('noticing');
const material = new MeshStandardMaterial({ name: 'Oak' });
const tile = new BoxGeometry(0.3, 0.01, 0.3);
const scatter = () => 200 * random() - 100;
const sheet = (cells, metres) =>
  new Mesh(new PlaneGeometry(metres, metres, cells, cells).rotateX(-Math.PI / 2), material);
const mat = () => sheet(1, 5).translateY(RAISED);

function clutter(count) {
  const group = new Group();
  for (let at = 0; at < count; at++)
    group.add(new Mesh(tile, material).translateX(scatter()).translateZ(scatter()));
  return group;
}

/** Each fills a scene, and gives the change that raises the ground at the origin. */
const CHANGES = {
  'A mesh of n triangles arrives': [
    [1e5, 5e5, 2e6],
    (scene, count) => {
      const chunk = sheet(Math.round(Math.sqrt(count / 2)), 100).translateY(RAISED);
      return () => scene.add(chunk);
    },
  ],
  'A vertex of n triangles is edited': [
    [2e6],
    (scene, count) => {
      const { position } = scene.add(sheet(Math.sqrt(count / 2), 400)).children.at(-1).geometry.attributes;
      return () => Object.assign(position.setY((position.count - 1) / 2, 2 * RAISED), { needsUpdate: true });
    },
  ],
  'One of n instances comes from afar': [
    [1e5, 1e6],
    (scene, count) => {
      const [tiles, matrix] = [new InstancedMesh(tile, material, count), new Matrix4()];
      for (let at = 0; at < count; at++)
        tiles.setMatrixAt(at, matrix.makeTranslation(scatter(), 0, scatter()));
      scene.add(tiles);
      return () => {
        tiles.setMatrixAt(Math.floor(random() * count), matrix.makeTranslation(0, RAISED, 0));
        tiles.instanceMatrix.needsUpdate = true;
      };
    },
  ],
  'A floor arrives among n objects': [
    [3e4, 1e5, 3e5],
    (scene, count) => scene.add(clutter(count)) && (() => scene.add(mat())),
  ],
  'A floor arrives last of n objects': [
    [3e4, 3e5],
    (scene, count) => {
      const all = clutter(count).add(mat());
      return () => scene.add(all);
    },
  ],
};

async function secondsUntilRight(fill, count) {
  const scene = new Scene().add(sheet(1, 500));
  const change = fill(scene, count);
  const footsteps = await createFootsteps(scene, { audio: false });
  footsteps.follow(new Object3D(), { height: 0 });
  for (let frame = 120 * random(); frame > -30; frame--) footsteps.update(1 / 60);
  change();
  let frames = 0;
  for (; !(engineOf(footsteps).ground.castDown(0.01, 0.013, 1, -1)?.point.y > RAISED / 2); frames++)
    footsteps.update(1 / 60);
  footsteps.dispose();
  return frames / 60;
}

const rows = [];
for (const [Change, [counts, fill]] of Object.entries(CHANGES)) {
  for (const n of counts) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await secondsUntilRight(fill, n));
    rows.push({ Change, n, 'Median, s': median(runs), 'Worst, s': Math.max(...runs) });
  }
}
printTable(rows);
