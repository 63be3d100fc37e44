import type { Mesh } from 'three';
import { hasTriangles } from '../../ground/can-be-ground.js';
import { deform } from '../../ground/deform.js';
import { bake } from '../../ground/geometry/bake.js';
import { worldBoundsOf } from '../../ground/geometry/bounds.js';
import { chunks } from '../../ground/geometry/chunks.js';
import { createShape } from '../../ground/geometry/shape.js';
import { STAND_IN_METRES } from '../../steps/footing/floor-finder.js';
import { meshName } from '../../surfaces/object-names.js';
import { isHelper } from '../../surfaces/roles/role.js';
import { roleOf } from '../../surfaces/roles/roles.js';
import { levelFraction } from '../../surfaces/roles/topology.js';
import { createSurfaceTable, type SurfaceOptions } from '../../surfaces/table.js';
import { DEFAULT_LAYER, ownSurfaceTag, readTags } from '../../surfaces/tags.js';
import { setRole } from './assign-roles.js';
import { addCollider } from './colliders.js';
import type { Part, PieceOwner } from './part.js';
import { allParts, type Physics } from './physics.js';

/** A nameless helper with less level area than this is a wall round the level. */
const FLOOR_FRACTION = 0.5;

function standsForFloor({ object, material, role }: Part): boolean {
  if (!(role === 'hidden' || (isHelper(role) && !ownSurfaceTag(object)))) return false;
  return meshName(object) !== '' || levelFraction(object, material) >= FLOOR_FRACTION;
}

/**
 * A scene with colliders of its own often tags what is drawn `body: none`. Where such a mesh lies by an
 * untagged collider or navmesh, this enters it as scenery: nothing meets it, but a foot can ask what it is.
 */
export function* addScenery(
  physics: Physics,
  meshes: readonly Mesh[],
  options?: SurfaceOptions,
): Generator<void> {
  const helpers = [...allParts(physics)]
    .filter(standsForFloor)
    .map(({ object, drawn }) => worldBoundsOf(drawn ?? object).expandByScalar(STAND_IN_METRES));
  if (helpers.length === 0) return;
  const table = createSurfaceTable(options);
  const entered = new Set([...physics.parts.values()].map(({ object }) => object));
  for (const object of meshes) {
    const { body, area, layer = DEFAULT_LAYER } = readTags(object);
    if (body !== 'none' || area || entered.has(object) || !hasTriangles(object)) continue;
    // Instances that do not collide are a forest or a crowd, and would cost far more than they tell.
    if ('isInstancedMesh' in object || 'isSkinnedMesh' in object) continue;
    const drawn = yield* deform(object);
    const bounds = worldBoundsOf(drawn);
    if (!helpers.some((box) => box.intersectsBox(bounds))) continue;
    const shape = createShape<PieceOwner>();
    for (const [material, triangles] of yield* bake(drawn, object.matrixWorld)) {
      if (roleOf(object, material, table) !== 'scenery') continue;
      const part: Part = { object, drawn, material, shape, layer, area: false };
      const { lowest } = physics;
      for (const piece of chunks(triangles)) {
        if (piece) addCollider(physics, part, piece);
        yield;
      }
      physics.lowest = lowest;
      setRole(physics, part, 'scenery');
    }
  }
}
