// The scenes of the `frames` benchmark. Each builds itself at a `size` of 1 or 10, and gives what the app does in a frame.
import {
  AnimationMixer,
  BatchedMesh,
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  PlaneGeometry,
} from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { createRandom } from '../../../src/library/core/random.js';

/** The frame at which something arrives, and at which it goes. */
const [ARRIVES, LEAVES] = [120, 720];

const random = createRandom('frames');
const matrix = new Matrix4();
const named = (name) => new MeshStandardMaterial({ name });
const scatter = (metres) => metres * (random() - 0.5);
const floor = () => new Mesh(new BoxGeometry(300, 0.2, 300).translate(0, -0.1, 0), named('Gravel'));

/** A square of about so many triangles. `PlaneGeometry` takes gigabytes to make the largest. */
function sheet(triangles, metres, bump = 0) {
  const cells = Math.round(Math.sqrt(triangles / 2));
  const side = cells + 1;
  const positions = new Float32Array(3 * side * side);
  const index = new Uint32Array(6 * cells * cells);
  for (let at = 0, corner = 0; at < side * side; at++) {
    const [column, row] = [at % side, Math.floor(at / side)];
    const [x, z] = [metres * (column / cells - 0.5), metres * (row / cells - 0.5)];
    positions.set([x, bump * Math.sin(7 * x) * Math.cos(5 * z), z], 3 * at);
    if (column === cells || row === cells) continue;
    index.set([at, at + side, at + 1, at + 1, at + side, at + side + 1], corner);
    corner += 6;
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(index, 1));
}

const blade = () => new PlaneGeometry(0.05, 0.4, 1, 2).rotateX(-0.4).translate(0, 0.19, 0);

function instances(geometry, material, count, place) {
  const mesh = new InstancedMesh(geometry, material, count);
  for (let at = 0; at < count; at++) mesh.setMatrixAt(at, place(at));
  return mesh;
}

const knights =
  (follows) =>
  async ({ scene, loadKnight }, size) => {
    const { scene: knight, animations } = await loadKnight();
    const clip = animations.find(({ name }) => /walk/i.test(name));
    const crowd = Array.from({ length: 100 * size }, () => {
      const model = clone(knight);
      model.position.set(scatter(40 * Math.sqrt(size)), 0, scatter(40 * Math.sqrt(size)));
      const mixer = new AnimationMixer(model);
      mixer.clipAction(clip).play().time = random();
      return { model, mixer };
    });
    scene.add(floor());
    return (frame, footsteps) => {
      for (const { model, mixer } of frame < ARRIVES ? [] : crowd) {
        if (frame === ARRIVES) scene.add(model);
        if (frame === ARRIVES && follows) footsteps.follow(model);
        if (follows)
          mixer
            .update(1 / 60)
            .getRoot()
            .translateZ(0.015);
      }
    };
  };

export const FRAME_SCENES = {
  'A plain floor': ({ scene }) => void scene.add(floor()),
  'A hidden 1M-triangle chunk arrives 1.5 km away'({ scene }, size) {
    const chunk = Object.assign(new Mesh(sheet(1e6 * size, 200), named('Grass')), { visible: false });
    scene.add(floor());
    return (frame) => frame === ARRIVES && scene.add(chunk.translateX(1500));
  },
  'One vertex of a 2M-triangle terrain is edited'({ scene }, size) {
    const terrain = new Mesh(sheet(2e6 * size, 400), named('Grass'));
    const { position } = terrain.geometry.attributes;
    scene.add(terrain);
    return (frame) => {
      if (frame % ARRIVES !== 0) return;
      position.setY(Math.floor(random() * position.count), 0.1);
      position.needsUpdate = true;
    };
  },
  'One of 10,000 BatchedMesh instances moves'({ scene }, size) {
    const batch = new BatchedMesh(10_000 * size, 24, 36, named('Wood'));
    const box = batch.addGeometry(new BoxGeometry(0.3, 0.1, 0.3));
    for (let at = 0; at < 10_000 * size; at++)
      batch.setMatrixAt(batch.addInstance(box), matrix.makeTranslation(scatter(200), 0, scatter(200)));
    scene.add(floor(), batch);
    return (frame) => batch.setMatrixAt(7, matrix.makeTranslation(frame / 60, 0, 3));
  },
  '300,000 grass instances sway'({ scene }, size) {
    const count = 300_000 * size;
    const grass = instances(blade(), named('Grass blade'), count, () =>
      matrix.makeTranslation(scatter(200), 0, scatter(200)),
    );
    scene.add(floor(), grass);
    return (frame) => {
      // Each blade is bent on every tenth frame, or the app itself would take all the time.
      for (let at = frame % 10; at < count; at += 10)
        grass.instanceMatrix.array[16 * at + 4] = 0.2 * Math.sin(frame / 20);
      grass.instanceMatrix.needsUpdate = true;
    };
  },
  '30,000 objects are added, then removed'({ scene }, size) {
    const [geometry, material, crates] = [new BoxGeometry(0.3, 0.1, 0.3), named('Wood'), new Group()];
    for (let at = 0; at < 30_000 * size; at++)
      crates.add(new Mesh(geometry, material).translateX(scatter(200)).translateZ(scatter(200)));
    scene.add(floor());
    return (frame) => (frame === ARRIVES ? scene.add(crates) : frame === LEAVES && scene.remove(crates));
  },
  'First steps on a dense scan inside a 2 km mesh'({ scene }, size) {
    const geometry = sheet(1e6 * size, 24, 0.01);
    const { position } = geometry.attributes;
    const side = Math.sqrt(position.count);
    for (const corner of [0, side - 1, side * (side - 1), side * side - 1])
      position.setXYZ(corner, 84 * position.getX(corner), -1, 84 * position.getZ(corner));
    scene.add(new Mesh(geometry, new MeshStandardMaterial({ color: '#4f8f3a' })));
  },
  '40,000 shader-placed blades at one origin, kept under the player'({ scene, player }, size) {
    const grass = instances(blade(), new MeshStandardMaterial(), 40_000 * size, () =>
      matrix.makeRotationY(scatter(7)),
    );
    scene.add(floor(), grass);
    return () => grass.position.copy(player.position);
  },
  '50 still InstancedMeshes, nearly empty'({ scene }, size) {
    const geometry = new BoxGeometry(0.3, 0.1, 0.3);
    for (let at = 0; at < 50 * size; at++) {
      const place = (instance) =>
        instance < 10 ? matrix.makeTranslation(scatter(50), 0, scatter(50)) : matrix;
      scene.add(Object.assign(instances(geometry, named('Wood'), 20_000, place), { count: 10 }));
    }
    scene.add(floor());
  },
  '100 Knights are added': knights(false),
  '100 Knights are added, followed and walk': knights(true),
};
