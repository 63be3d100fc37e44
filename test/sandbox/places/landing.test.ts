import { BoxGeometry, Group, Mesh, MeshBasicMaterial, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { findLanding } from '../../../src/sandbox/places/landing.js';

test.each([5, -3, -9])('a landing from %d m over deep water is on it, and not on its bed', async (y) => {
  const material = new MeshBasicMaterial({ name: 'Water', transparent: true, opacity: 0.5 });
  const water = new Mesh(new PlaneGeometry(200, 200).rotateX(-Math.PI / 2), material);
  const bed = new Mesh(new BoxGeometry(200, 1, 200).translate(0, -6.5, 0), new MeshBasicMaterial());
  const world = await createWorld(new Group().add(water, bed), { surfaces: { guess: true } });
  expect(findLanding(world, { x: 1, y, z: 2 }).y).toBeCloseTo(0);
  world.dispose();
});
