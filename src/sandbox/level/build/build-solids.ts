import { BufferGeometry, Group, Mesh, MeshLambertMaterial, Vector3 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { FileError, type SurfaceTable } from '../../../library/entries/internal.js';
import { LIMITS, overLimit } from '../format/limits.js';
import type { Solid } from '../format/schema.js';
import { materialSpecs } from './material-spec.js';
import type { PlacedSolid } from './placements.js';
import { bakeColours, projectUvs } from './shading.js';
import { createShape } from './shapes.js';

/**
 * Turns placed solids into tagged meshes. Fixed, nameless solids that are alike in tags and look share
 * one mesh, which saves draw calls and never lets a mesh span two surfaces.
 */
export function* buildSolids(
  placed: PlacedSolid[],
  table: SurfaceTable,
  fileName: string,
): Generator<void, Group> {
  const group = new Group();
  const batches = new Map<string, { solid: Solid; parts: BufferGeometry[] }>();
  const shapes = yield* createShapes(placed, fileName);
  for (const { solid, matrix } of placed) {
    yield;
    const geometry = new BufferGeometry().copy(shapes.get(solid) as BufferGeometry);
    projectUvs(geometry, new Vector3().setFromMatrixPosition(matrix));
    if (solid.name || solid.area || solid.body === 'moving' || solid.body === 'dynamic') {
      const mesh = createMesh(solid, geometry, table);
      mesh.applyMatrix4(matrix);
      group.add(mesh);
      continue;
    }
    const key = JSON.stringify([tagsOf(solid), !solid.color, solid.glow, solid.visible ?? true]);
    const batch = batches.get(key) ?? { solid, parts: [] };
    batch.parts.push(geometry.applyMatrix4(matrix));
    batches.set(key, batch);
  }
  for (const { solid, parts } of batches.values()) {
    yield;
    group.add(createMesh(solid, mergeGeometries(parts), table));
  }
  return group;
}

/** Each solid's shape, made once. Their copies are counted before any is made. */
function* createShapes(placed: PlacedSolid[], fileName: string): Generator<void, Map<Solid, BufferGeometry>> {
  const shapes = new Map<Solid, BufferGeometry>();
  let triangles = 0;
  for (const { solid } of placed) {
    yield;
    const shape = shapes.get(solid) ?? bakeColours(createShape(solid), solid);
    shapes.set(solid, shape);
    triangles += shape.getAttribute('position').count / 3;
    if (triangles > LIMITS.primitiveTriangles) {
      throw new FileError(fileName, overLimit(LIMITS.primitiveTriangles, 'triangles in its primitives'));
    }
  }
  return shapes;
}

function createMesh(solid: Solid, geometry: BufferGeometry, table: SurfaceTable): Mesh {
  const material = new MeshLambertMaterial({ vertexColors: true, visible: solid.visible ?? true });
  // Its colours only tint the texture of its surface.
  material.userData.look = false;
  // Unlike a model's hidden mesh, an invisible primitive is there to be stood on, and has its own sound.
  if (!material.visible) material.userData.role = 'collider';
  const mesh = new Mesh(geometry, material);
  mesh.name = solid.name ?? '';
  mesh.userData = tagsOf(solid);
  const { surface } = table.resolve(mesh, material);
  materialSpecs.set(material, {
    surface: solid.color ? undefined : table.lineage(surface).at(-1),
    glow: solid.glow,
  });
  return mesh;
}

function tagsOf(solid: Solid): Record<string, unknown> {
  const { surface, body, layer, area, reverb, bus, amount, uniformity, group } = solid;
  const tags = Object.entries({ surface, body, layer, area, reverb, bus, amount, uniformity, group });
  return Object.fromEntries(tags.filter(([, value]) => value !== undefined));
}
