import {
  Bone,
  BoxGeometry,
  BufferAttribute,
  Group,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Skeleton,
  SkinnedMesh,
  Vector3,
} from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { isCharacter } from '../../../../src/library/ground/geometry/is-character.js';
import { poseOf } from '../../../../src/library/ground/geometry/pose.js';
import { createWorld } from '../../../../src/library/world/world.js';
import { corpus } from '../../../support/corpus.js';
import { loadGeometry } from '../../../support/load-geometry.js';

const material = (name) => new MeshBasicMaterial({ name });
const plane = (size, cuts = 1) => new PlaneGeometry(size, size, cuts, cuts).rotateX(-Math.PI / 2);

/** On a chain of bones, and weighted to the last. */
function skinned(geometry, names = ['Bone']) {
  const { count } = geometry.attributes.position;
  const first = (value) =>
    new BufferAttribute(
      Float32Array.from({ length: 4 * count }, (_, at) => (at % 4 ? 0 : value)),
      4,
    );
  geometry.setAttribute('skinIndex', first(names.length - 1)).setAttribute('skinWeight', first(1));
  const mesh = new SkinnedMesh(geometry, material('Metal'));
  const bones = names.map((name) => Object.assign(new Bone(), { name }));
  for (const [at, bone] of bones.entries()) (bones[at - 1] ?? mesh).add(bone);
  mesh.bind(new Skeleton(bones));
  return mesh;
}

function raisedByBone(cuts) {
  const mesh = skinned(plane(4, cuts));
  mesh.skeleton.bones[0].position.y = 1;
  return mesh;
}

function raisedByMorph(cuts) {
  const geometry = plane(4, cuts);
  geometry.morphAttributes.position = [plane(4, cuts).translate(0, 2, 0).attributes.position];
  return Object.assign(new Mesh(geometry, material('Metal')), { morphTargetInfluences: [0.5] });
}

async function heightOn(...objects) {
  const world = await createWorld(new Group().add(new Mesh(plane(20), material('Wood')), ...objects));
  onTestFinished(() => world.dispose());
  const walker = world.addWalker({ position: { x: 0, y: 3, z: 0 } });
  for (let tick = 0; tick < 120; tick++) world.step(1 / 60);
  return walker.position.y;
}

test.each([raisedByBone, raisedByMorph])('a floor is walked where it is drawn: %o', async (make) => {
  for (const cuts of [1, 110]) expect(await heightOn(make(cuts))).toBeCloseTo(1, 1);
});

test.each([1, 2, 3, 4])('a pose agrees with three, before any render (seed %i)', (seed) => {
  const random = createRandom(seed);
  const geometry = new BoxGeometry();
  geometry.morphAttributes.position = [new BoxGeometry(2, 3, 4).attributes.position];
  geometry.morphTargetsRelative = seed > 2;
  const mesh = skinned(geometry, ['a', 'b']);
  mesh.bindMode = seed % 2 ? 'attached' : 'detached';
  mesh.morphTargetInfluences = [random()];
  geometry.attributes.skinWeight.setXY(0, 0.25, 0.75);
  for (const object of [mesh, ...mesh.skeleton.bones]) {
    object.position.set(random(), random(), random());
    object.rotation.set(random(), random(), random());
    object.scale.setScalar(0.5 + random());
  }
  const pose = poseOf(mesh);
  mesh.updateMatrixWorld(true);
  for (let at = 0; at < 24; at++)
    expect(pose(at, new Vector3()).distanceTo(mesh.getVertexPosition(at, new Vector3()))).toBeLessThan(1e-6);
});

test('a skin may be interleaved, as in a compressed file', () => {
  const mesh = skinned(plane(4), ['Hips', 'Spine', 'LeftUpLeg']);
  const buffer = new InterleavedBuffer(
    new Float32Array(Array(4).fill([0, 0, 1, 2, 0.1, 0.2, 0.3, 0.4]).flat()),
    8,
  );
  mesh.geometry.setAttribute('skinIndex', new InterleavedBufferAttribute(buffer, 4, 0));
  mesh.geometry.setAttribute('skinWeight', new InterleavedBufferAttribute(buffer, 4, 4));
  mesh.skeleton.bones[1].position.y = 1;
  expect(poseOf(mesh)(3, new Vector3()).y).toBeCloseTo(0.7);
  expect(isCharacter(mesh)).toBe(true);
});

test('a character leaves no body, nor does what it carries, unless a tag gives it one', async () => {
  const figure = () => skinned(new BoxGeometry(0.8, 1.8, 0.8).translate(0, 0.9, 0));
  expect(await heightOn(figure())).toBeCloseTo(0, 1);
  expect(await heightOn(Object.assign(figure(), { userData: { body: 'static' } }))).toBeCloseTo(1.8, 1);
  const giant = skinned(new BoxGeometry(8, 1, 8), ['mixamorigHips', 'Spine_01', 'LeftUpLeg']);
  giant.skeleton.bones[2].add(new Mesh(new BoxGeometry(2, 2, 2)));
  expect(await heightOn(giant)).toBeCloseTo(0, 1);
});

test('skinned walls, planks and cranes are scenery', () => {
  expect(isCharacter(skinned(new BoxGeometry(5, 3, 0.2)))).toBe(false);
  expect(isCharacter(skinned(new BoxGeometry(1, 0.05, 0.3)))).toBe(false);
  expect(isCharacter(skinned(plane(2), ['Armature', 'Arm', 'Head']))).toBe(false);
});

test.skipIf(!corpus).each(['Knight', 'Fox', 'CesiumMan'])('all of %s is a character', async (name) => {
  const meshes = (await loadGeometry(`${corpus}/characters/${name}.glb`)).getObjectsByProperty(
    'isMesh',
    true,
  );
  expect(new Set(meshes.map(isCharacter))).toEqual(new Set([true]));
});
