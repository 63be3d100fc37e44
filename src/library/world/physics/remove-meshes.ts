import type { Object3D } from 'three';
import type { Mover } from './movers.js';
import type { Physics } from './physics.js';

/** Takes meshes out of the physics, and says whether any had a collider. Rapier must step before the next query. */
export function removeMeshes(
  { world, parts, movers, areas }: Physics,
  meshes: ReadonlySet<Object3D>,
): boolean {
  const before = parts.size;
  const carrying = new Set<Mover | undefined>();
  areas.remove((mesh) => meshes.has(mesh));
  for (const [handle, part] of parts) {
    if (!meshes.has(part.object)) {
      carrying.add(part.mover);
      continue;
    }
    parts.delete(handle);
    world.removeCollider(world.getCollider(handle), true);
  }
  if (parts.size === before) return false;
  for (const mover of movers.splice(0)) {
    if (carrying.has(mover)) {
      movers.push(mover);
      // It may have been resting on what has gone.
      if (mover.dynamic) mover.body.wakeUp();
    } else {
      mover.moved = false;
      world.removeRigidBody(mover.body);
    }
  }
  return true;
}
