import { BoxGeometry, Group, Mesh, PlaneGeometry } from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { slab } from '../steps/app.js';

async function open() {
  const first = slab('grass');
  const world = await createWorld(new Group().add(first), { surfaces: { guess: true } });
  onTestFinished(world.dispose);
  return { world, first, at: (y = 1) => world.surfaceAt({ x: 0, y, z: 0 })?.surface };
}

test.each(['static', 'moving', 'dynamic'])(
  'a walker stands on a %s deck that is added, and falls when it goes',
  async (body) => {
    const { world, at } = await open();
    const walker = world.addWalker();
    const deck = slab('wood', { top: 0.2, size: 4 });
    deck.userData.body = body;
    void world.add(deck);
    expect(at()).toBe('wood');
    walker.teleport({ x: 0, y: 0.2, z: 0 });
    world.step(1);
    expect(walker.position.y).toBeCloseTo(0.2, 1);
    world.remove(deck);
    world.step(1);
    expect([at(), walker.grounded]).toEqual(['grass', true]);
    expect(walker.position.y).toBeCloseTo(0, 2);
  },
);

test('adding again reads it anew, and the first meshes can go too', async () => {
  const { world, first, at } = await open();
  const walker = world.addWalker();
  world.step(1);
  first.position.y = -60;
  await world.add(first);
  world.step(6);
  expect([at(), at(-59), Math.round(walker.position.y)]).toEqual([undefined, 'grass', -60]);
  world.remove(first);
  expect(at(-59)).toBeUndefined();
});

test('rooms and hidden helpers come and go with their object', async () => {
  const { world } = await open();
  const hall = Object.assign(new Mesh(new BoxGeometry(9, 9, 9)), {
    userData: { area: true, reverb: 'hall' },
  });
  const helper = Object.assign(slab(undefined, { x: 50 }), { name: 'Collider' });
  const house = new Group().add(hall, helper);
  await world.add(house);
  expect([world.acoustics.reverbs, helper.visible]).toEqual([['hall'], false]);
  world.remove(house);
  expect([world.acoustics.reverbs, helper.visible]).toEqual([[], true]);
});

test('a large mesh is added in slices, which removing it or ending the world cuts short', async () => {
  const { world, at } = await open();
  const field = new Mesh(new PlaneGeometry(9, 9, 170, 170).rotateX(-Math.PI / 2)).translateY(0.5);
  field.userData.surface = 'snow';
  const adding = world.add(field);
  await new Promise((resolve) => setTimeout(resolve, 30));
  world.remove(field);
  await adding;
  expect(at()).toBe('grass');
  await world.add(field);
  expect(at()).toBe('snow');
  const last = world.add(field);
  world.dispose();
  await last;
  expect(() => world.add(field)).toThrow('disposed of');
});
