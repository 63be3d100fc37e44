import fc from 'fast-check';
import * as THREE from 'three';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createWorld } from '../../../../src/library/world/world.js';
import { inspect } from '../../inspector/inspect.js';
import { openApp, slab } from '../../steps/app.js';
import { hills } from '../../surfaces/looks/floors.js';

const { BoxGeometry, BufferAttribute, Group, InstancedMesh, Matrix4, Mesh, MeshStandardMaterial, Scene } =
  THREE;
const set = (target, values) => Object.assign(target, values);
const surfaces = (steps) => [...new Set(steps.map(({ surface }) => surface))];
const tiles = (material = new MeshStandardMaterial({ name: 'Tile' })) => {
  const mesh = new InstancedMesh(new BoxGeometry(40, 0.01, 40), material, 2);
  for (const at of [0, 1]) mesh.setMatrixAt(at, new Matrix4().makeTranslation(40 * at, 0, 0));
  return mesh;
};

/** As three's `onUpload` example does. */
function free({ geometry, instanceMatrix }) {
  for (const each of [geometry.index, instanceMatrix, ...Object.values(geometry.attributes)])
    if (each) (each.data ?? each).array = null;
}

describe('freed arrays', () => {
  test.each([
    ['a slab', () => slab('wood'), 'wood'],
    ['instances', tiles, 'tile'],
    [
      'paint',
      () => {
        const mesh = set(slab(), { userData: { paint: 'sand, mud' } });
        mesh.geometry.setAttribute(
          'color',
          new BufferAttribute(
            new Float32Array(72).map((_, at) => at % 3 === 1),
            3,
          ),
        );
        return mesh;
      },
      'mud',
    ],
  ])('%s that was read before it was freed stays ground, also when it moves', async (_, make, surface) => {
    const floor = make();
    const app = await openApp([floor]);
    free(floor);
    floor.position.x += 1;
    floor.name = 'Renamed';
    const steps = app.walk(app.follow(), 10);
    expect([steps.length, surfaces(steps), app.warnings]).toEqual([19, [surface], []]);
  });

  test.each([
    ['freed', free],
    [
      'on the GPU',
      ({ geometry }) => geometry.setAttribute('position', new THREE.GLBufferAttribute({}, 5126, 3, 4, 24)),
    ],
  ])('a mesh whose vertices are %s is skipped, with one warning that names it', async (_, spoil) => {
    const make = (name, x) => {
      const mesh = set(slab('snow', { x, top: 0.1 }), { name });
      spoil(mesh);
      return mesh;
    };
    const app = await openApp([slab('wood'), make('Far', 500)]);
    app.scene.add(make('Late', 0));
    expect(surfaces(app.walk(app.follow()))).toEqual(['wood']);
    expect(app.warnings).toEqual(
      ['"Far" cannot', '"Late" cannot'].map((text) => expect.stringContaining(text)),
    );

    const world = await createWorld(new Group().add(slab('wood'), make('Near', 0)));
    const warnings = [];
    world.footsteps.on('warning', (warning) => warnings.push(warning));
    expect([world.surfaceAt({ x: 0, y: 1, z: 0 }).surface, warnings]).toEqual([
      'wood',
      [expect.stringContaining('"Near"')],
    ]);
    world.dispose();
  });
});

test('names that are numbers are names', async () => {
  const floor = set(slab(), { name: 7 });
  floor.material.name = 3;
  const app = await openApp([floor], { surfaces: { rules: { objects: { 7: 'sand' } } } });
  expect([surfaces(app.walk(app.follow(set(new Group(), { name: 1 })))), app.warnings]).toEqual([
    ['sand'],
    [],
  ]);
});

test('in a scene that three does not update, the matrices that the app wrote count, and stay', async () => {
  const [scene, floor, hero] = [
    set(new Scene(), { matrixWorldAutoUpdate: false }),
    slab('wood'),
    new Group(),
  ];
  const app = await openApp([], {}, scene.add(new Group().add(floor), hero));
  floor.matrixWorld.makeTranslation(100, 5, 0);
  app.footsteps.follow(hero);
  const steps = app.run(10, (time) => hero.matrixWorld.makeTranslation(100 + 1.4 * time, 5, 0));
  expect([steps.length > 17, steps[0].position.y, app.at()]).toEqual([true, expect.closeTo(5), undefined]);
  const world = await createWorld(scene);
  expect(world.surfaceAt({ x: 100, y: 6, z: 0 }).surface).toBe('wood');
  world.dispose();
  expect(floor.matrixWorld.elements.slice(12, 15)).toEqual([100, 5, 0]);
});

const texture = (values) => set(new THREE.Texture(), values);
const ODD_VALUES = [0, 7, Number.NaN, null, undefined, true, '', {}, [], Symbol('odd'), () => {}, 10n];

const KINDS = [
  () => slab(),
  () => hills(new MeshStandardMaterial({ color: '#4f8f3a' })),
  () => tiles(new MeshStandardMaterial()),
  () => set(tiles(), { count: 9 }),
  () => new InstancedMesh(new BoxGeometry(), undefined, 0),
  () => new Mesh(),
  () => new Mesh(new THREE.SphereGeometry(60), new THREE.MeshBasicMaterial()),
  () => new Mesh(new THREE.InstancedBufferGeometry().copy(new BoxGeometry()), new THREE.ShaderMaterial()),
  () => new THREE.SkinnedMesh(new BoxGeometry(9, 0.1, 9)),
  () => {
    const mesh = new THREE.SkinnedMesh(new BoxGeometry(9, 0.1, 9));
    for (const name of ['skinIndex', 'skinWeight'])
      mesh.geometry.setAttribute(name, new BufferAttribute(new Float32Array(96).fill(1), 4));
    return set(mesh, { skeleton: new THREE.Skeleton([new THREE.Bone(), undefined]) });
  },
  () => new THREE.Points(new BoxGeometry()),
  () => new THREE.Line(new BoxGeometry()),
  () => new THREE.Sprite(),
  () => new THREE.LOD().addLevel(slab(), 0).addLevel(slab(), 9),
  () => set(new Group(), { isMesh: true }),
];

const CHANGES = [
  free,
  (mesh, odd) => set(mesh, { name: odd }),
  (mesh, odd) => set(mesh.material, { name: odd }),
  (mesh, odd) =>
    set(mesh, { userData: { surface: odd, name: odd, body: odd, role: odd, paint: odd, area: odd } }),
  (mesh) => set(mesh, { userData: null }),
  (mesh) => set(mesh.material, { userData: undefined }),
  (mesh) => set(mesh.userData, { self: mesh.userData, area: true, reverb: 'hall' }),
  (mesh) => set(mesh.userData, { paint: 'grass, sand' }),
  (mesh) => set(mesh, { material: [] }),
  (mesh) => set(mesh, { material: [null, mesh.material, undefined] }),
  (mesh) => set(mesh, { material: null }),
  (mesh) => set(mesh, { geometry: null }),
  (mesh, odd) => set(mesh.material, { color: odd, transparent: true }),
  (mesh, odd) => set(mesh.material, { map: texture({ name: odd, image: odd }) }),
  (mesh) => set(mesh.material, { map: new THREE.DataTexture(null, 4, 4), vertexColors: true }),
  (mesh) => set(mesh.material, { displacementMap: new THREE.WebGLRenderTarget(4, 4).texture }),
  (mesh) => set(mesh.material, { map: new THREE.CubeTexture() }),
  ({ geometry }) => set(geometry.attributes.position, { array: [] }),
  ({ geometry }) => geometry.deleteAttribute('position'),
  ({ geometry }) =>
    geometry.setAttribute('position', new BufferAttribute(new Int16Array(48).fill(9, 5), 2, true)),
  ({ geometry }) => {
    const buffer = new THREE.InterleavedBuffer(
      new Float32Array(120).map((_, at) => at % 7),
      5,
    );
    geometry.setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 1));
  },
  ({ geometry }) => geometry.setAttribute('uv', new THREE.GLBufferAttribute({}, 5126, 2, 4, 24)),
  ({ geometry }) => geometry.setIndex([0, 1, 9999, 2]),
  ({ geometry }) => geometry.setIndex([]),
  ({ geometry }) => geometry.addGroup(-3, Infinity, 40),
  ({ geometry }) => geometry.setDrawRange(4, -1),
  ({ geometry }) => set(geometry.attributes.position, { needsUpdate: true }).array.fill(Infinity, 3, 9),
  (mesh) => set(mesh, { morphTargetInfluences: [Number.NaN, 1] }),
  (mesh) => {
    mesh.geometry.morphAttributes.position = [
      set(mesh.geometry.attributes.position.clone(), { array: null }),
    ];
    mesh.morphTargetInfluences = [1];
  },
  (mesh) => mesh.scale.set(0, -1, 1e30),
  (mesh) => mesh.position.set(Number.NaN, 0, 1e300),
  (mesh) => set(mesh, { matrixAutoUpdate: false }).matrix.makePerspective(-1, 1, 1, -1, 1, 9),
  (mesh) => Object.freeze(mesh.userData),
  (mesh) => mesh.dispose?.(),
  (mesh) => mesh.removeFromParent(),
];

/** What would show that the library had written to the app's objects. */
function stateOf(scene) {
  const state = [];
  scene.traverse(({ matrix, matrixWorld, matrixWorldNeedsUpdate, visible, geometry, ...rest }) => {
    const { boundingBox, boundingSphere } = geometry ?? {};
    state.push([...matrix.elements, ...matrixWorld.elements, matrixWorldNeedsUpdate, visible]);
    state.push([Object.keys(rest), Object.keys(geometry ?? {}), boundingBox, boundingSphere]);
  });
  return JSON.stringify(state);
}

test('no odd but legal scene throws, hangs, is changed, or spoils a floor elsewhere', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer(), async (seed) => {
      const random = createRandom(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const objects = Array.from({ length: 4 }, () => pick(KINDS)().translateY(0.1 * random()));
      function spoil() {
        try {
          pick(CHANGES)(pick(objects), pick(ODD_VALUES));
        } catch {
          // An earlier change has taken what this one needs.
        }
      }
      for (let count = 0; count < 4; count++) spoil();
      const options =
        random() < 0.3 ? { surfaces: { rules: { objects: { '#2': 'ice' } } }, resolveSurface() {} } : {};
      const app = await openApp([slab('wood', { x: 5000 }), ...objects], options);
      const [hero, control] = [
        app.follow(new Group().add(pick(KINDS)())),
        app.follow(new Group().translateX(5000)),
      ];
      objects.push(hero.children[0]);
      const followers = [hero, control].map((object) => app.footsteps.follow(object));
      let steps = 0;
      followers[1].on('footstep', ({ surface }) => (steps += Number(/wood|ice/.test(surface))));
      for (let second = 0; second < 3; second++) {
        spoil();
        const before = stateOf(app.scene);
        app.run(1, (_, dt) => [hero, control].map((object) => object.translateX(1.4 * dt)), 30);
        app.at(3);
        app.footsteps.acoustics.occlusion({ x: -9, y: -1, z: 0 }, { x: 9, y: 1, z: 0 });
        followers[0].explain();
        expect(stateOf(app.scene)).toBe(before);
      }
      await app.footsteps.warmUp();
      expect(steps).toBe(6);
      expect(app.warnings.filter((warning) => warning.startsWith('Something'))).toEqual([]);
      const before = stateOf(app.scene);
      expect(inspect(app.footsteps)).toMatch(/wood|ice/);
      expect(stateOf(app.scene)).toBe(before);
      app.footsteps.dispose();

      const world = await createWorld(app.scene, options);
      world.footsteps.on('warning', () => {});
      world.addWalker({ position: { x: 0, y: 1, z: 0 } }).move({ x: 1.4, z: 0 });
      for (let second = 0; second < 2; second++) world.step(1);
      expect(world.surfaceAt({ x: 5000, y: 1, z: 0 }).surface).toMatch(/wood|ice/);
      expect(inspect(world.footsteps)).toMatch(/wood|ice/);
      world.dispose();
    }),
    { numRuns: Number(process.env.FOOTFALL_SCENES ?? 100), seed: 24 },
  );
});
