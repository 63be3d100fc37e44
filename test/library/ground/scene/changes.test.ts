import fc from 'fast-check';
import {
  BatchedMesh,
  BoxGeometry,
  BufferAttribute,
  DataTexture,
  DoubleSide,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  PlaneGeometry,
  Raycaster,
  SphereGeometry,
  Vector3,
} from 'three';
import { expect, test, vi } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { engineOf } from '../../../../src/library/steps/engine.js';
import { openApp, slab } from '../../steps/app.js';

const named = (name) => new MeshStandardMaterial({ name });
const placed = (x, y = 0) => new Matrix4().makeTranslation(x, y, 0);
const set = (target, values) => Object.assign(target, values);

/** Each starts with a wooden deck, in a group, half a metre over grass. */
const CHANGES = {
  adding: [({ scene }) => scene.add(slab('snow', { top: 0.8 })), 'snow'],
  'adding deep down': [({ deck }) => deck.add(new Group().add(slab('snow', { top: 0.2 }))), 'snow'],
  removing: [({ deck }) => deck.removeFromParent(), 'grass'],
  'removing a group': [({ group }) => group.removeFromParent(), 'grass'],
  moving: [({ deck }) => deck.position.setX(9), 'grass'],
  'moving a group': [({ group }) => group.position.setX(9), 'grass'],
  'moving here from afar': [({ far }) => far.position.setX(0), 'metal'],
  'moving by the matrix': [
    ({ far }) => set(far, { matrixAutoUpdate: false }).matrix.copy(placed(0, 0.7)),
    'metal',
  ],
  reparenting: [({ far, deck }) => far.add(deck), 'grass'],
  'scaling to nothing': [({ deck }) => deck.scale.setScalar(0), 'grass'],
  growing: [({ far }) => far.scale.set(200, 1, 1), 'metal'],
  hiding: [({ deck }) => set(deck, { visible: false }), 'grass'],
  'hiding a group': [({ group }) => set(group, { visible: false }), 'grass'],
  'hiding a material': [({ deck }) => set(deck.material, { visible: false }), 'grass'],
  'hiding a collider': [
    ({ deck }) => set(deck, { visible: false, name: 'Collider', userData: { surface: 'ice' } }),
    'ice',
  ],
  tagging: [({ deck }) => set(deck.userData, { surface: 'ice' }), 'ice'],
  'tagging a group': [({ group }) => set(group, { userData: { Surface: 'Lawn' } }), 'grass'],
  'tagging a material': [({ deck }) => set(deck.material.userData, { surface: 'mud' }), 'mud'],
  'tagging it bodiless': [({ deck }) => set(deck.userData, { body: 'none' }), 'grass'],
  renaming: [({ deck }) => set(deck, { name: 'Floor_tile' }), 'tile'],
  'swapping a material': [({ deck }) => set(deck, { material: named('Steel') }), 'metal'],
  'swapping in several': [
    ({ deck }) => set(deck, { material: ['a', 'b', 'Rug', 'c', 'd', 'e'].map(named) }),
    'carpet',
  ],
  'swapping a geometry': [({ far }) => set(far, { geometry: new BoxGeometry(500, 0.1, 4) }), 'metal'],
  'editing vertices': [({ far }) => far.geometry.translate(-90, 0, 0), 'metal'],
  'narrowing the draw range': [({ deck }) => deck.geometry.setDrawRange(0, 6), 'grass'],
  'adding an area': [
    ({ scene }) =>
      scene.add(
        set(slab('water', { top: 0.6 }), { visible: false, userData: { area: true, surface: 'water' } }),
      ),
    'water',
  ],
};

test.each(Object.keys(CHANGES))('%s is noticed within half a second, among 3,000 objects', async (name) => {
  const deck = set(slab(undefined, { top: 0.5, size: 4 }), { material: named('Oak') });
  const [group, far] = [new Group().add(deck), slab('metal', { x: 90, top: 0.7, size: 4 })];
  const crowd = Array.from({ length: 3000 }, () => new Object3D());
  const app = await openApp([slab('grass'), group, ...crowd, far]);
  app.run(0.2);
  expect(app.at()).toBe('wood');
  const [change, surface] = CHANGES[name];
  change({ scene: app.scene, deck, group, far });
  app.run(0.5);
  expect(app.at()).toBe(surface);
});

test.each([3, 3000])('changes to %i instances are noticed', async (count) => {
  const tiles = new InstancedMesh(new BoxGeometry(1, 0.1, 1), named('Tile'), count);
  for (let at = 0; at < count; at++) tiles.setMatrixAt(at, placed(2 * at + 10, 0.5));
  const app = await openApp([slab('grass'), tiles]);
  const after = (change) => {
    change();
    app.run(0.5);
    return app.at();
  };
  const move = (x) => () => {
    tiles.setMatrixAt(count - 1, placed(x, 0.5));
    tiles.instanceMatrix.needsUpdate = true;
  };
  expect([
    app.at(),
    app.at(12),
    after(move(0)),
    after(() => tiles.count--),
    after(() => tiles.count++),
    after(move(-5)),
  ]).toEqual(['grass', 'tile', 'tile', 'grass', 'tile', 'grass']);
});

test('changes to a batch are noticed', async () => {
  const batch = new BatchedMesh(4, 200, 400, named('Steel'));
  const app = await openApp([slab('grass'), batch]);
  const add = (geometry) => {
    const id = batch.addGeometry(geometry);
    return batch.addInstance?.(id) ?? id;
  };
  const after = (change) => {
    change();
    app.run(0.5);
    return app.at();
  };
  batch.setMatrixAt(add(new BoxGeometry(0.1, 0.1, 0.1)), placed(7));
  const id = add(new BoxGeometry(2, 0.1, 2));
  expect(after(() => batch.setMatrixAt(id, placed(0.5, 0.5)))).toBe('metal');
  expect(after(() => batch.setVisibleAt(id, false))).toBe('grass');
  expect(after(() => batch.setVisibleAt(id, true))).toBe('metal');
  expect(after(() => (batch.deleteInstance ?? batch.deleteGeometry).call(batch, id))).toBe('grass');
});

test('a displacement map and morph weights move the ground', async () => {
  const hill = new Mesh(new PlaneGeometry(20, 20, 4, 4), named('Sand')).rotateX(-Math.PI / 2);
  const app = await openApp([hill]);
  const height = () => {
    app.run(0.5);
    return engineOf(app.footsteps).ground.castDown(1, 1, 50, -50).point.y;
  };
  const displacementMap = new DataTexture(new Uint8Array([51, 0, 0, 255]), 1, 1);
  set(hill.material, { displacementMap, displacementScale: 10, displacementBias: 1 });
  expect(height()).toBeCloseTo(3, 2);
  hill.material.displacementScale = 20;
  expect(height()).toBeCloseTo(5, 2);
  const [step] = app.walk(app.follow(new Object3D(), 5));
  expect([step.surface, step.object]).toEqual(['sand', hill]);
  hill.geometry.morphAttributes.position = [hill.geometry.clone().translate(0, 0, 2).attributes.position];
  hill.morphTargetInfluences = [0.5];
  expect(height()).toBeCloseTo(6, 2);
});

test('a displacement map counts from the start, though the readers of textures come on demand', async () => {
  vi.resetModules();
  const fresh = await import('../../../../src/library/steps/create-footsteps.js');
  const hill = new Mesh(new PlaneGeometry(20, 20, 4, 4), named('Sand')).rotateX(-Math.PI / 2);
  const displacementMap = new DataTexture(new Uint8Array([51, 0, 0, 255]), 1, 1);
  Object.assign(hill.material, { displacementMap, displacementScale: 10 });
  const footsteps = await fresh.createFootsteps(new Group().add(hill), { audio: false });
  expect(
    (await import('../../../../src/library/steps/engine.js'))
      .engineOf(footsteps)
      .ground.castDown(1, 1, 50, -50).point.y,
  ).toBeCloseTo(2, 2);
  footsteps.dispose();
});

test("the app's geometry and three's prototypes are left as they are", async () => {
  const ball = new Mesh(new SphereGeometry(1, 200, 100), named('Snow'));
  const state = () => [
    Object.keys(Mesh.prototype),
    Mesh.prototype.raycast,
    { ...ball.geometry },
    ball.geometry.index.array.join(),
  ];
  const before = state();
  expect((await openApp([ball])).at(0.1, 2)).toBe('snow');
  expect(state()).toEqual(before);
});

test('a broken vertex or transform spoils nothing else', async () => {
  const torn = new Mesh(new PlaneGeometry(9, 9, 60, 60).rotateX(-Math.PI / 2), named('Snow'));
  torn.geometry.attributes.position.setX(0, Number.NaN);
  const [lost, empty] = [slab('ice', { top: Number.NaN }), new Mesh()];
  const heap = new Mesh(
    empty.geometry.clone().setAttribute('position', new BufferAttribute(new Float32Array(9 * 5000), 3)),
  );
  expect((await openApp([torn, lost, empty, heap])).at()).toBe('snow');
});

test("any line meets what three's Raycaster meets", async () => {
  const material = new MeshStandardMaterial({ side: DoubleSide });
  const shapes = [
    new BoxGeometry(),
    new SphereGeometry(1, 60, 30),
    new PlaneGeometry(3, 3, 5, 5).toNonIndexed(),
  ];
  await fc.assert(
    fc.asyncProperty(fc.integer(), async (seed) => {
      const random = createRandom(seed);
      const vector = (metres) =>
        new Vector3(random(), random(), random()).subScalar(0.5).multiplyScalar(metres);
      const scatter = (object) => {
        object.position.copy(vector(14));
        object.rotation.setFromVector3(vector(6));
        object.scale.copy(vector(3)).addScalar(1.3);
        object.updateMatrix();
        return object;
      };
      const many = new InstancedMesh(shapes[0], material, 40);
      for (let at = 0; at < 40; at++) many.setMatrixAt(at, scatter(new Object3D()).matrix);
      const meshes = Array.from({ length: 18 }, (_, at) => scatter(new Mesh(shapes[at % 3], material)));
      const app = await openApp([scatter(new Group()).add(many, ...meshes.slice(9)), ...meshes.slice(0, 9)]);
      app.scene.updateMatrixWorld();
      const { castLine } = engineOf(app.footsteps).ground;
      for (let line = 0; line < 60; line++) {
        const [origin, target] = [vector(24), vector(24)];
        if (line % 3 === 0) target.setX(origin.x).setZ(origin.z);
        const span = target.clone().sub(origin);
        const [theirs] = new Raycaster(origin, span.clone().normalize(), 0, span.length()).intersectObject(
          app.scene,
        );
        const ours = castLine({ origin, target, backFaces: true });
        expect(ours?.part.object.id).toBe(theirs?.object.id);
        if (ours) expect(ours.t * span.length()).toBeCloseTo(theirs.distance, 4);
        if (ours) expect(ours.normal.dot(span)).toBeLessThan(0);
      }
    }),
    { numRuns: 8, seed: 16 },
  );
});
