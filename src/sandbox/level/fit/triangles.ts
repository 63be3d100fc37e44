import type { Color, Material, Mesh, Object3D } from 'three';
import { bake } from '../../../library/ground/geometry/bake.js';
import type { Triangles } from '../../../library/ground/geometry/triangles.js';
import { type Role, roleOf } from '../../../library/surfaces/roles/roles.js';
import { createSurfaceTable, type SurfaceOptions } from '../../../library/surfaces/table.js';
import { readTags } from '../../../library/surfaces/tags.js';
import { isBodiless } from '../../../library/world/physics/bodiless.js';
import { BLUE, NAVMESH, type Soup, WATER } from './soup.js';

/** Triangle corners copied between pauses. */
const BATCH = 60_000;
/** From turquoise to deep blue, in turns. */
const WATER_HUES = [0.45, 0.68];

export interface Solids {
  /** What blocks or bears a walker. */
  soup: Soup;
  /** How many triangles each mesh has. */
  counts: number[];
  /** `WATER`, `BLUE` and `NAVMESH`, for each triangle of `soup`. */
  marks: Uint8Array;
  /** What a walker passes through but cannot see through. */
  foliage: Soup;
}

/** Copies out a scene's triangles, pausing often. Broken ones are left out. */
export function* collectSolids(root: Object3D, surfaces?: SurfaceOptions): Generator<void, Solids> {
  root.updateMatrixWorld(true);
  const table = createSurfaceTable(surfaces);
  const solid: (Triangles & { mark: number })[] = [];
  const soft: Triangles[] = [];
  for (const mesh of root.getObjectsByProperty('isMesh', true) as Mesh[]) {
    const tags = readTags(mesh);
    if (tags.area || tags.body === 'none' || isBodiless(mesh, tags)) continue;
    for (const [material, triangles] of yield* bake(mesh, mesh.matrixWorld)) {
      const role = roleOf(mesh, material, table);
      if (role === 'foliage') soft.push(triangles);
      else if (role !== 'air') solid.push({ ...triangles, mark: markOf(role, material) });
    }
    yield;
  }
  const soup = yield* join(solid);
  const marks = new Uint8Array(soup.length / 9);
  let marked = 0;
  for (const { indices, mark } of solid) {
    marks.fill(mark, marked, marked + indices.length / 3);
    marked += indices.length / 3;
  }
  const counts = solid.map(({ indices }) => indices.length / 3);
  return { soup, counts, marks, foliage: yield* join(soft) };
}

function markOf(role: Role, material: Material): number {
  if (role === 'water') return WATER;
  if (role === 'navmesh') return NAVMESH;
  // Nobody sees the colour of a collider.
  return role === 'solid' && isBlue(material) ? BLUE : 0;
}

function isBlue({ color }: Material & { color?: Color }): boolean {
  const { h, s } = color?.getHSL({ h: 0, s: 0, l: 0 }) ?? { h: 0, s: 0 };
  return s > 0.5 && h > WATER_HUES[0] && h < WATER_HUES[1];
}

function* join(parts: Triangles[]): Generator<void, Soup> {
  const soup = new Float32Array(3 * parts.reduce((sum, { indices }) => sum + indices.length, 0));
  let written = 0;
  for (const { positions, indices } of parts) {
    for (let corner = 0; corner < indices.length; corner++) {
      const from = 3 * indices[corner];
      for (let axis = 0; axis < 3; axis++) soup[written++] = positions[from + axis];
      if (corner % BATCH === 0) yield;
    }
  }
  return soup;
}
