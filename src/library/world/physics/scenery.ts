import { Box3, type Mesh, type Object3D } from 'three';
import { bake } from '../../ground/geometry/bake.js';
import { chunks } from '../../ground/geometry/chunks.js';
import { createShape } from '../../ground/geometry/shape.js';
import { STAND_IN_METRES } from '../../steps/footing/floor-finder.js';
import { meshName } from '../../surfaces/object-names.js';
import { roleOf } from '../../surfaces/roles/roles.js';
import { levelFraction } from '../../surfaces/roles/topology.js';
import { DEFAULT_LAYER, ownSurfaceTag, readTags } from '../../surfaces/tags.js';
import { setRole } from './assign-roles.js';
import { addCollider } from './colliders.js';
import type { Part, PieceOwner } from './part.js';
import type { Physics } from './physics.js';

/** A nameless helper with less level area than this is a wall round the level. */
const FLOOR_SHARE = 0.5;

function standsForFloor({ object, material, role, mover }: Part): boolean {
  if (mover || (role !== 'collider' && role !== 'navmesh') || ownSurfaceTag(object)) return false;
  return meshName(object) !== '' || levelFraction(object, material) >= FLOOR_SHARE;
}

/**
 * A scene with colliders of its own often tags what is drawn `body: none`. Where such a mesh lies by an
 * untagged collider or navmesh, this enters it as scenery: nothing meets it, but a foot can ask what it is.
 */
export function* addScenery(physics: Physics, root: Object3D): Generator<void> {
  const helpers = [...new Set(physics.parts.values())]
    .filter(standsForFloor)
    .map(({ shape }) => shape.bounds.clone().expandByScalar(STAND_IN_METRES));
  if (helpers.length === 0) return;
  const bounds = new Box3();
  for (const mesh of root.getObjectsByProperty('isMesh', true) as Mesh[]) {
    const { body, area, layer = DEFAULT_LAYER } = readTags(mesh);
    // Instances that do not collide are a forest or a crowd, and would cost far more than they tell.
    if (body !== 'none' || area || 'isInstancedMesh' in mesh || 'isSkinnedMesh' in mesh) continue;
    bounds.setFromObject(mesh);
    if (!helpers.some((box) => box.intersectsBox(bounds))) continue;
    const baked = yield* bake(mesh, mesh.matrixWorld);
    const shape = createShape<PieceOwner>();
    for (const [material, triangles] of baked) {
      if (roleOf(mesh, material) !== 'solid') continue;
      const part: Part = { object: mesh, material, shape, layer, area: false };
      const { lowest } = physics;
      for (const piece of chunks(triangles)) {
        if (piece) addCollider(physics, part, piece);
        yield;
      }
      physics.lowest = lowest;
      setRole(physics, part, 'scenery');
      physics.roles.add('scenery');
    }
  }
}
