import type { Color, Material, Mesh, Object3D } from 'three';
import type { SurfaceOptions } from '../../../library/entries/index.js';
import {
  bake,
  createSurfaceTable,
  deform,
  hasTriangles,
  isUntaggedCharacter,
  isWater,
  isWaterColour,
  meshesUnder,
  type PartRole,
  readTags,
  roleOf,
  type SurfaceTable,
  type Triangles,
} from '../../../library/entries/internal.js';
import { NAVMESH, SOLID_WATER, type TriangleSoup, WATER } from './soup.js';

/** Triangle corners copied between pauses. */
const BATCH = 60_000;
/** Remembered, since a model is surveyed again at each size. */
const waterColours = new WeakMap<Material, boolean>();

export interface Solids {
  /** What blocks or bears a walker. */
  soup: TriangleSoup;
  /** How many triangles each mesh has. */
  counts: number[];
  /** `WATER`, `SOLID_WATER` and `NAVMESH`, for each triangle of `soup`. */
  flags: Uint8Array;
  /** What a walker passes through but cannot see through. */
  foliage: TriangleSoup;
}

/** Copies out a scene's triangles, pausing often. Broken ones are left out. */
export function* collectSolids(root: Object3D, surfaces?: SurfaceOptions): Generator<void, Solids> {
  root.updateMatrixWorld(true);
  const table = createSurfaceTable(surfaces);
  const solid: (Triangles & { mark: number })[] = [];
  const soft: Triangles[] = [];
  for (const mesh of meshesUnder(root)) {
    const tags = readTags(mesh);
    if (tags.area || tags.body === 'none' || !hasTriangles(mesh) || isUntaggedCharacter(mesh)) continue;
    for (const [material, triangles] of yield* bake(yield* deform(mesh), mesh.matrixWorld)) {
      const role = roleOf(mesh, material, table);
      if (role === 'foliage') soft.push(triangles);
      else if (role !== 'air') solid.push({ ...triangles, mark: markOf(role, mesh, material, table) });
    }
    yield;
  }
  const soup = yield* join(solid);
  const flags = new Uint8Array(soup.length / 9);
  let marked = 0;
  for (const { indices, mark } of solid) {
    flags.fill(mark, marked, marked + indices.length / 3);
    marked += indices.length / 3;
  }
  const counts = solid.map(({ indices }) => indices.length / 3);
  return { soup, counts, flags, foliage: yield* join(soft) };
}

function markOf(
  role: PartRole,
  mesh: Mesh,
  material: Material & { color?: Color },
  table: SurfaceTable,
): number {
  if (role === 'water') return WATER;
  if (role === 'navmesh') return NAVMESH;
  // Nobody sees the colour of a collider.
  if (role !== 'solid') return 0;
  const { surface, source } = table.resolve(mesh, material);
  if (source !== 'default') return isWater(table, surface) ? SOLID_WATER : 0;
  const { color } = material;
  if (!color) return 0;
  if (!waterColours.has(material)) waterColours.set(material, isWaterColour(color));
  return waterColours.get(material) ? SOLID_WATER : 0;
}

function* join(parts: Triangles[]): Generator<void, TriangleSoup> {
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
