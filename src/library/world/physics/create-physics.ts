import { World } from '@dimforge/rapier3d-compat';
import { finish } from '../../core/slices.js';
import { createAreas } from '../../ground/areas.js';
import { assignRoles } from './assign-roles.js';
import { addMeshes } from './colliders.js';
import type { Mover } from './movers.js';
import { allParts, FALL_OUT_METRES, GRAVITY, type Physics } from './physics.js';
import { removeMeshes } from './remove-meshes.js';
import { addScenery } from './scenery.js';
import { unsink } from './unsink.js';
import type { WalkerCapsule } from './walker-capsule.js';

/** Long enough for Rapier to index new colliders, too short for anything to fall. */
const INDEXING_SECONDS = 1e-6;

/** An empty Rapier world. Rapier must have been started. */
export function createPhysics(isOnDrawnLayer: Physics['isOnDrawnLayer'] = () => true): Physics {
  const world = new World({ x: 0, y: -GRAVITY, z: 0 });
  const movers: Mover[] = [];
  const capsules = new Set<WalkerCapsule>();
  const physics: Physics = {
    world,
    parts: new Map(),
    movers,
    areas: createAreas(),
    lowest: Infinity,
    isDisposed: false,
    stepped: false,
    roles: new Set(),
    revision: 0,
    capsules,
    isOnDrawnLayer,
    *add(meshes, surfaces) {
      const before = allParts(physics);
      yield* addMeshes(physics, meshes);
      const added = [...allParts(physics)].filter((part) => !before.has(part));
      yield* assignRoles(physics, added, surfaces);
      yield* addScenery(physics, meshes, surfaces);
      physics.revision++;
      index();
    },
    reassignRoles(meshes, surfaces) {
      const { revision } = physics;
      finish(assignRoles(physics, allParts(physics), surfaces));
      if (physics.revision === revision) return;
      finish(addScenery(physics, meshes, surfaces));
      index();
    },
    remove(meshes) {
      if (!removeMeshes(physics, meshes)) return;
      physics.revision++;
      index();
    },
    step(seconds) {
      let needed = false;
      for (const mover of movers) needed = mover.prepare() || needed;
      physics.stepped = needed;
      if (!needed) return;
      for (const capsule of capsules) capsule.prepare();
      world.timestep = seconds;
      world.step();
      for (const mover of movers) {
        unsink(world, mover);
        mover.finish();
        // A prop that fell for ever would keep Rapier stepping for ever.
        if (mover.dynamic && mover.pose.elements[13] < physics.lowest - FALL_OUT_METRES) mover.body.sleep();
      }
    },
    moverNear(point, metres) {
      for (const mover of movers) if (mover.isNear(point, metres)) return true;
      return false;
    },
    dispose() {
      if (physics.isDisposed) return;
      physics.isDisposed = true;
      world.free();
      physics.parts.clear();
      movers.length = 0;
      capsules.clear();
    },
  };

  function index(): void {
    world.timestep = INDEXING_SECONDS;
    world.step();
  }

  return physics;
}
