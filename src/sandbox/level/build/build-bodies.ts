import { Group, InstancedMesh, Mesh, MeshBasicMaterial, type Object3D } from 'three';
import type { SurfaceTable } from '../../../library/entries/internal.js';
import { meshesUnder } from '../../../library/entries/internal.js';
import { buildSolids } from './build-solids.js';
import { massOf } from './mass.js';
import type { MovingBody } from './motion.js';
import type { BodyModel, PlacedSolid } from './placements.js';
import { createShape } from './shapes.js';

/**
 * Adds what moves to `root`. Each body is an invisible group that collides, moved on the world's ticks. It is drawn
 * as an instance, which can be interpolated between ticks and shares draw calls with its copies.
 */
export function* buildBodies(
  models: BodyModel[],
  root: Object3D,
  table: SurfaceTable,
  fileName: string,
): Generator<void, MovingBody[]> {
  const bodies: MovingBody[] = [];
  const invisible = new MeshBasicMaterial({ visible: false });
  for (const { parts, copies } of models) {
    const drawnParts = parts.map(({ solid, matrix }) => ({
      solid: { ...solid, name: undefined, body: 'none' as const },
      matrix,
    }));
    const drawn = toInstances(yield* buildSolids(drawnParts, table, fileName), copies.length);
    const solidParts = parts.filter(({ solid }) => solid.body !== 'none');
    const colliders = solidParts.map((part) => createCollider(part, invisible));
    const ownMass = massOf(solidParts, table);
    for (const [index, { matrix, source }] of copies.entries()) {
      yield;
      const object = new Group();
      object.applyMatrix4(matrix);
      object.name = source.name ?? '';
      object.userData =
        source.body === 'dynamic'
          ? { body: 'dynamic', mass: source.mass ?? ownMass * matrix.determinant() }
          : { body: source.body ?? 'moving' };
      if (source.body !== 'none') for (const collider of colliders) object.add(collider.clone());
      root.add(object);
      bodies.push({ object, drawn, index, path: source.path, spin: source.spin });
    }
    for (const mesh of drawn) root.add(mesh);
  }
  return bodies;
}

/** The visible meshes of `built`, each as `count` instances that do not collide. */
export function toInstances(built: Object3D, count: number): InstancedMesh[] {
  built.updateMatrixWorld(true);
  return meshesUnder(built)
    .filter(({ material }) => [material].flat()[0].visible)
    .map(({ geometry, material, matrixWorld, userData }) => {
      const mesh = new InstancedMesh(geometry.applyMatrix4(matrixWorld), material, count);
      mesh.userData = { ...userData, body: 'none' };
      return mesh;
    });
}

function createCollider({ solid, matrix }: PlacedSolid, material: MeshBasicMaterial): Mesh {
  const mesh = new Mesh(createShape(solid).applyMatrix4(matrix), material);
  mesh.name = solid.name ?? '';
  mesh.userData = { surface: solid.surface, layer: solid.layer, role: 'collider' };
  mesh.visible = false;
  return mesh;
}
