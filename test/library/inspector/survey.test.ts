import {
  BoxGeometry,
  BufferAttribute,
  DataTexture,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  Ray,
  SRGBColorSpace,
  Vector3,
} from 'three';
import { describe, expect, test } from 'vitest';
import { colourWord, tellingPartOf } from '../../../src/library/inspector/survey/floor-name.js';
import { down, GROUNDS, meadow, openEditor, paint, sheet, slab } from './editing.js';

const awkward = () => [
  slab(0, 9, paint({ name: 'Floor', color: 'red' })),
  slab(2, 8, paint({ name: 'Floor', color: 'blue' })),
  slab(4, 7, paint({ color: 'green' })),
  slab(6, 6, paint(), 'Cube'),
  slab(8, 5, paint(), 'Cube'),
  slab(10, 4),
  slab(12, 3, paint(), '', { surface: 'snow' }),
  slab(14, 2, paint({ name: 'Oak planks' })),
  slab(16, 1, paint({ name: '__proto__' })),
];

describe.each(Object.keys(GROUNDS))('in a %s', (ground) => {
  const unguessed = { ground, surfaces: { guess: false } };

  test('every floor is listed, largest first, whatever it is called', async () => {
    expect((await openEditor(awkward(), unguessed)).table()).toEqual([
      ['Floor#1', 9, 'default'],
      ['Floor#2', 8, 'default'],
      ['#1', 7, 'default'],
      ['Cube#1', 6, 'default'],
      ['Cube#2', 5, 'default'],
      ['#4', 4, 'default'],
      ['#snow', 3, 'tag'],
      ['Oak planks', 2, 'material'],
      ['__proto__', 1, 'default'],
    ]);
  });

  test('the copied rules change that floor alone, in a fresh copy of the scene too', async () => {
    const { set, corrections, settle } = await openEditor(awkward(), unguessed);
    const fresh = await openEditor(awkward(), unguessed);
    fresh.editor.dispose();
    const places = awkward().map((_, at) => 2 * at);
    for (const x of places) {
      await set(x, undefined, 'ice');
      fresh.footsteps.setSurfaces(new Function(`return ${corrections.toCode()}`)());
      expect(places.filter((other) => fresh.at(other, 0.2).surface === 'ice')).toEqual([x]);
      corrections.undo();
      await settle();
    }
  });

  test('instances and mirrored meshes add up, and paint is shared out', async () => {
    const instances = new InstancedMesh(new BoxGeometry(1, 1, 1), paint({ name: 'crate' }), 3);
    for (let i = 0; i < 3; i++) instances.setMatrixAt(i, new Matrix4().makeTranslation(5 + 2 * i, 0, 0));
    const mirrored = slab(20, 2, paint({ name: 'crate' }));
    mirrored.scale.x = -1;
    const terrain = sheet(4, 4, paint({ name: 'terrain', userData: { paint: 'grass, dirt' } }));
    terrain.geometry = terrain.geometry.toNonIndexed();
    terrain.geometry.setAttribute(
      'color',
      new BufferAttribute(new Float32Array([...'100100100010010010'].map(Number)), 3),
    );
    const { table, editor } = await openEditor([instances, mirrored, terrain], unguessed);
    expect(table()).toEqual([
      ['terrain', 8, 'paint'],
      ['terrain', 8, 'paint'],
      ['crate', 5, 'material'],
    ]);
    expect(editor.model.targetAt(down(20, 0)).spot.point.y).toBeCloseTo(0);
  });

  test('roofs, ceilings, and stains are no floor to stand on', async () => {
    const roof = sheet(6, 6, paint({ name: 'mat1' }), '', 0);
    roof.position.y = 5;
    roof.rotation.x = 0.4;
    const ceiling = sheet(6, 6, paint({ name: 'mat2' }), '', -2.5);
    ceiling.rotation.x = Math.PI;
    const stain = sheet(3, 3, paint({ name: 'mat3', transparent: true, opacity: 0.4 }), '', 0.01);
    const { editor } = await openEditor([sheet(6, 6, paint({ name: 'wood' })), roof, ceiling, stain], {
      ground,
    });
    const standing = editor.model.floors.filter(({ squareMetres }) => squareMetres > 0);
    expect(standing).toMatchObject([
      { surface: 'wood', squareMetres: expect.closeTo(36), indoorSquareMetres: expect.closeTo(36) },
    ]);
    expect(editor.model.targetAt(down(0)).floor).toBe(standing[0]);
  });

  test('two triangles over an atlas are measured by its picture', async () => {
    const pixels = Array.from({ length: 64 * 64 }, (_, at) =>
      at % 64 < 16 ? [138, 98, 56, 255] : [89, 160, 56, 255],
    );
    const map = Object.assign(new DataTexture(new Uint8Array(pixels.flat()), 64, 64), {
      colorSpace: SRGBColorSpace,
    });
    const { editor } = await openEditor([sheet(16, 16, new MeshStandardMaterial({ map }))], { ground });
    const shares = editor.model.floors.map(({ squareMetres }) => squareMetres / 256);
    expect(shares).toEqual([expect.closeTo(0.75, 1), expect.closeTo(0.25, 1)]);
  });

  test('a pointer finds an area over its floor and water over its bed, and nothing behind a wall', async () => {
    const puddle = slab(2, 1, paint(), 'Puddle', { area: true });
    const pond = sheet(1, 1, paint({ name: 'water', transparent: true }), '', 0.3).translateX(4);
    const wall = new Mesh(new BoxGeometry(0.2, 3, 4), paint()).translateX(-2);
    const { editor } = await openEditor([sheet(12, 4, paint({ name: 'sand' })), puddle, pond, wall], {
      ground,
    });
    const keyAt = (ray) => editor.model.targetAt(ray)?.floor.selector.key;
    expect([0, 2, 4, 9].map((x) => keyAt(down(x, 0)))).toEqual(['sand', 'Puddle', 'water', undefined]);
    const slanted = (x) => new Ray(new Vector3(x, 1, 0), new Vector3(3, -1, 0).normalize());
    expect([keyAt(slanted(-3)), keyAt(slanted(-1.8))]).toEqual([undefined, 'sand']);
  });
});

test('floors that no name tells apart are called by colour and place', async () => {
  const { editor } = await openEditor(meadow());
  expect(editor.model.floors.map(({ name }) => name)).toEqual(['Green ground', 'Brown ground']);
  const names = {
    mat10: undefined,
    material_14: undefined,
    'Cube.004': undefined,
    a3f9c2e1b7: undefined,
    Old_pier_Material_0: 'Old pier',
    廊下: '廊下',
  };
  expect(Object.keys(names).map(tellingPartOf)).toEqual(Object.values(names));
  const words = { '#8b99a6': 'blue-grey', '#2255cc': 'blue', '#87422c': 'brown', '#960201': 'red' };
  expect(Object.keys(words).map(colourWord)).toEqual(Object.values(words));
});

test('a procedural scene is followed as meshes come, move and go', async () => {
  const { scene, editor, footsteps, until } = await openEditor([slab(0, 4, paint({ name: 'wood' }))]);
  const surfaces = () => editor.model.floors.map(({ surface }) => surface).join();
  const untilFrame = (condition) => until(() => footsteps.update(0.1) ?? condition());
  const chunk = slab(5, 8, paint({ name: 'snow' }));
  scene.add(chunk);
  await untilFrame(() => surfaces() === 'snow,wood');
  chunk.position.x = 50;
  await untilFrame(() => editor.model.targetAt(down(50))?.floor.surface === 'snow');
  expect(editor.model.targetAt(down(5))).toBeUndefined();
  await untilFrame(() =>
    scene
      .getObjectsByProperty('name', 'Footfall tint')
      .some(({ matrixWorld }) => matrixWorld.elements[12] === 45),
  );
  chunk.removeFromParent();
  await untilFrame(() => surfaces() === 'wood');
});

test("an app's units, its up and its resolveSurface are honoured", async () => {
  const floor = sheet(800, 400, paint({ name: 'mat' }));
  floor.rotation.x = Math.PI / 2;
  const resolveSurface = ({ point }) => (point.x > 200 ? 'snow' : undefined);
  const { editor, footsteps, until, scene } = await openEditor([floor], {
    unitsPerMeter: 100,
    resolveSurface,
    surfaces: { guess: false },
  });
  footsteps.follow(scene.add(new Object3D()).children.at(-1), { up: { x: 0, y: 0, z: 1 } });
  await until(() => footsteps.update(0.02) ?? editor.model.floors.length === 2);
  expect(editor.model.floors).toMatchObject([
    { surface: 'stone', isGuessed: true, squareMetres: expect.closeTo(24, 0) },
    { surface: 'snow', isGuessed: false, squareMetres: expect.closeTo(8, 0) },
  ]);
});

test('the overlay is never ground, shifts no key, and frees all that it drew', async () => {
  const { scene, editor, until, set, at, table } = await openEditor([slab(0, 4), slab(2, 2)], {
    surfaces: { guess: false },
  });
  await set(2, undefined, 'ice');
  await until(() => editor.reach && scene.getObjectByName('Footfall tint'));
  scene.add(slab(4, 1));
  await until(() => table().length === 3);
  expect([table().map(([key]) => key), at(2).surface]).toEqual([['#1', '#2', '#3'], 'ice']);
  const held = new Set();
  scene
    .getObjectByName('Footfall overlay')
    .traverse(({ geometry, material }) => geometry && held.add(geometry).add(material).add(material.map));
  expect(held.size).toBeGreaterThan(6);
  for (const each of held) each.addEventListener('dispose', () => held.delete(each));
  editor.dispose();
  expect([held.size, scene.children.length]).toEqual([0, 3]);
});
