import { Mesh, MeshBasicMaterial, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { createFootsteps } from '../../../../src/library/steps/create-footsteps.js';

/** The surfaces near each corner of a floor's first triangle. */
async function heardWith(surfaceCells) {
  const floor = new Mesh(new PlaneGeometry(4, 4).rotateX(-Math.PI / 2), new MeshBasicMaterial());
  floor.userData.surface = 'grass';
  floor.geometry.userData = { surfaceCells };
  const footsteps = await createFootsteps(floor, { audio: false, surfaces: { guess: false } });
  const places = [
    [-1.8, -1.8],
    [-1.8, 1.5],
    [1.5, -1.8],
  ];
  const heard = places.map(([x, z]) => footsteps.surfaceAt({ x, y: 0, z }).surface);
  footsteps.dispose();
  return heard;
}

const CELLS = { surfaces: ['snow', 'Concrete'], triangles: 2, grids: { 0: '0 2 2 -1a1b2' } };

test("a grid's columns run towards the next corner, and its rows towards the last", async () => {
  expect(await heardWith(CELLS)).toEqual(['grass', 'snow', 'stone']);
});

test.each([
  ['another number of triangles', { ...CELLS, triangles: 3 }],
  ['surfaces that are no names', { ...CELLS, surfaces: [1, null] }],
  ['no grids', { ...CELLS, grids: null }],
  ['a grid that is no text', { ...CELLS, grids: { 0: 7 } }],
  ['an absurd grid', { ...CELLS, grids: { 0: '0 99999999999 0 z99999999999999' } }],
  ['text', 'cells'],
])('cells with %s leave the tag to answer', async (_, cells) => {
  expect(await heardWith(cells)).toEqual(['grass', 'grass', 'grass']);
});
