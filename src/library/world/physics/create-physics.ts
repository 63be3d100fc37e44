import { World } from '@dimforge/rapier3d-compat';
import type { Object3D } from 'three';
import { runInSlices, type SliceOptions } from '../../core/slices.js';
import { createAreas } from '../../ground/areas.js';
import type { SurfaceOptions } from '../../surfaces/table.js';
import { assignRoles } from './assign-roles.js';
import { addScene } from './colliders.js';
import { startEngine } from './engine.js';
import type { Mover } from './movers.js';
import { FALL_OUT_METRES, GRAVITY, type Physics } from './physics.js';
import { removeMeshes } from './remove-meshes.js';
import { addScenery } from './scenery.js';
import { unsink } from './unsink.js';

/** Long enough for Rapier to index new colliders, too short for anything to fall. */
const INDEXING_SECONDS = 1e-6;

/** Builds the physics of `root` in slices. It answers queries as soon as it resolves. */
export async function createPhysics(
  root: Object3D,
  options: SliceOptions & { surfaces?: SurfaceOptions },
): Promise<Physics> {
  const { pool, warm } = await startEngine();
  const world = new World({ x: 0, y: -GRAVITY, z: 0 });
  const movers: Mover[] = [];
  const physics: Physics = {
    world,
    parts: new Map(),
    movers,
    areas: createAreas(),
    lowest: Infinity,
    stepped: false,
    roles: new Set(),
    revision: 0,
    recast(surfaces) {
      const { revision } = physics;
      Array.from(assignRoles(physics, surfaces));
      if (physics.revision !== revision) index();
    },
    *add(added, surfaces, workers, signal) {
      const settled = new Set(physics.parts.values());
      yield* addScene(physics, added, workers, signal);
      for (const _ of assignRoles(physics, surfaces, settled)) yield 1;
      for (const _ of addScenery(physics, added)) yield 1;
      if (workers && warm) yield warm;
      physics.revision++;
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
      world.free();
      physics.parts.clear();
      movers.length = 0;
    },
  };

  function index(): void {
    world.timestep = INDEXING_SECONDS;
    world.step();
  }

  try {
    await runInSlices(physics.add(root, options.surfaces, pool, options.signal), options);
  } catch (error) {
    physics.dispose();
    throw error;
  }
  return physics;
}
