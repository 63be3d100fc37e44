import { BufferAttribute, BufferGeometry, Group, Line, Mesh, Points, Sprite, Texture } from 'three';
import { describe, expect, test } from 'vitest';
import { at, material, plane, tagged } from '../../world/physics/meshes.js';
import { box, RATES, walkerIn, worldOf } from '../../world/scenes.js';

/** A 4 m square whose near edge is at `x`. */
const square = (x, fields = {}) => Object.assign(new Mesh(plane(4).translate(x + 2, 0, 0)), fields);
const changes = (steps) =>
  steps.map(({ surface, source }) => `${surface} by ${source}`).filter((each, i, all) => each !== all[i - 1]);

/** Red along its near edge, green along its far one. */
function paint(mesh) {
  const colours = Float32Array.of(1, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 0);
  mesh.geometry.setAttribute('color', new BufferAttribute(colours, 3));
  mesh.userData.paint = 'grass, dirt';
  return mesh;
}

describe.each(RATES)('at %i Hz', (rate) => {
  test('each rule answers, and beats all those after it', async () => {
    const clues = [
      (mesh) => Object.assign(mesh, { name: 'Mud floor', material: material('') }),
      (mesh) => Object.assign(mesh.material, { map: Object.assign(new Texture(), { name: 'a/rug_2k.jpg' }) }),
      (mesh) => Object.assign(mesh.material, { name: 'OakMaterial' }),
      (mesh) => Object.assign(mesh, { name: 'Floor_snow001' }),
      (mesh) => Object.assign(mesh.userData, { LAYER: ' Roofs' }),
      (mesh) => Object.assign(mesh.parent.userData, { ' sounds ': 'ICE' }),
      (mesh) => Object.assign(mesh.material.userData, { Surface: 'steel' }),
      paint,
      (mesh) => Object.assign(mesh.parent, { name: 'Dunes' }),
      (mesh) => mesh.parent.add(tagged(mesh.geometry, { area: 1, surface: 'water' })),
    ];
    const squares = Array.from({ length: clues.length + 1 }, (_, count) => {
      const mesh = square(4 * count - 1);
      const group = new Group().add(mesh);
      for (const clue of clues.slice(0, count)) clue(mesh);
      return group;
    });
    const { world, steps, go } = await walkerIn(squares, rate);
    world.setSurfaces({ layers: { roofs: 'tile' }, rules: { objects: { dunes: 'sand' } } });
    go(2, 0, 21);
    expect(changes(steps).join(', ')).toBe(
      'stone by default, mud by name, carpet by material, wood by material, snow by name, tile by layer, ' +
        'ice by tag, metal by tag, grass by paint, dirt by paint, sand by rule, water by area',
    );
    for (const { source, blend, position } of steps) {
      if (source === 'paint') expect(blend.dirt ?? 0).toBeCloseTo((position.x - 31) / 4, 1);
      else expect(blend).toBeUndefined();
    }
  });

  test('each walker keeps its own last known ground, which no puddle replaces', async () => {
    const puddle = box([4, 6], [0, 1], [-2, 2], { area: true, surface: 'water' });
    const { world, steps, go } = await walkerIn(
      [square(-1, { name: 'Lawn' }), square(3), square(7), puddle],
      rate,
    );
    world.setSurfaces({ keepLastSurface: true });
    const other = world.addWalker({ position: { x: 7, y: 0, z: 1 } });
    const others = [];
    other.on('footstep', (step) => others.push(step));
    other.move({ x: 0.6, z: 0 });
    go(2, 0, 5);
    expect(changes(steps).slice(-2)).toEqual(['water by area', 'grass by default']);
    expect(changes(others)).toEqual(['stone by default']);
  });
});

test('points, lines, sprites and empty or broken meshes are not ground', async () => {
  const broken = plane(2);
  broken.attributes.position.array.fill(Number.NaN);
  const world = await worldOf([
    new Points(plane(2)),
    new Line(plane(2)),
    new Sprite(),
    ...[{}, { area: true }, { body: 'dynamic' }, { paint: 'mud' }].flatMap((tags) => [
      tagged(new BufferGeometry(), tags),
      tagged(broken, tags),
    ]),
    square(4, { userData: null }),
    square(10, { material: [] }),
  ]);
  expect([at(world, 0.1), at(world, 5), at(world, 11)]).toEqual([undefined, 'stone', undefined]);
});

test('an answer is the caller’s to change', async () => {
  const world = await worldOf([square(-2)]);
  world.surfaceAt({ x: 0, y: 0, z: 0 }).surface = 'lava';
  expect(at(world, 0)).toBe('stone');
});
