import type { Mesh, Object3D } from 'three';
import { bake, countTriangles } from '../../../library/geometry/bake.js';
import { isBodiless } from '../../../library/physics/bodiless.js';
import { readTags } from '../../../library/surfaces/tags.js';
import type { Soup } from './soup.js';

/** Triangle corners copied between pauses. */
const BATCH = 60_000;

export interface Solids {
  soup: Soup;
  /** How tall each mesh is. */
  heights: number[];
}

/** Copies out the triangles that block a walker, pausing often. Broken ones are left out. */
export function* collectSolids(root: Object3D): Generator<void, Solids> {
  root.updateMatrixWorld(true);
  const meshes: Mesh[] = [];
  let most = 0;
  for (const mesh of root.getObjectsByProperty('isMesh', true) as Mesh[]) {
    const tags = readTags(mesh);
    if (tags.area || tags.body === 'none' || isBodiless(mesh, tags)) continue;
    meshes.push(mesh);
    most += Math.ceil(countTriangles(mesh));
    yield;
  }
  const soup = new Float32Array(9 * most);
  const heights: number[] = [];
  let written = 0;
  for (const mesh of meshes) {
    for (const { positions, indices } of (yield* bake(mesh, mesh.matrixWorld)).values()) {
      let [low, high] = [Infinity, -Infinity];
      for (let corner = 0; corner < indices.length; corner++) {
        const from = 3 * indices[corner];
        for (let axis = 0; axis < 3; axis++) soup[written++] = positions[from + axis];
        low = Math.min(low, positions[from + 1]);
        high = Math.max(high, positions[from + 1]);
        if (corner % BATCH === 0) yield;
      }
      heights.push(high - low);
    }
  }
  return { soup: soup.subarray(0, written), heights };
}
