import { type Collider, ColliderDesc } from '@dimforge/rapier3d-compat';
import { Quaternion, Vector3 } from 'three';
import { type Role, roleOf, WADING_METRES } from '../../surfaces/roles/roles.js';
import { createSurfaceTable, type SurfaceOptions } from '../../surfaces/table.js';
import { GROUPS } from './groups.js';
import type { Part } from './part.js';
import type { Physics } from './physics.js';

const beds = new WeakMap<Part, Collider[]>();

/** Gives each part, but the `settled`, the role that `options` guess for it, pausing after each. Rapier must step before the next query. */
export function* assignRoles(
  physics: Physics,
  options: SurfaceOptions = {},
  settled?: ReadonlySet<Part>,
): Generator<void> {
  if (!options.guess && physics.roles.size === 0) return;
  const table = createSurfaceTable(options);
  const parts = new Set(physics.parts.values());
  for (const part of parts) {
    if (part.role === 'scenery' || settled?.has(part)) continue;
    const role = options.guess ? roleOf(part.object, part.material, table, part.unseen) : 'solid';
    // A prop that did not collide would fall out of the level.
    if (role === 'collider' || role === 'solid' || !part.mover?.dynamic) setRole(physics, part, role);
    yield;
  }
  physics.roles.clear();
  for (const { role } of parts) if (role && role !== 'solid') physics.roles.add(role);
}

export function setRole(physics: Physics, part: Part, role: Role | 'scenery'): void {
  const was = part.role ?? 'solid';
  const passable = role !== 'solid' && role !== 'collider';
  part.role = role;
  if (role === was || !(passable || part.passable)) return;
  part.passable = passable;
  physics.revision++;
  for (const bed of beds.get(part) ?? []) {
    physics.parts.delete(bed.handle);
    physics.world.removeCollider(bed, true);
  }
  beds.delete(part);
  const pieces = part.shape.pieces.filter(({ owner }) => owner.part === part);
  for (const { owner } of pieces) {
    owner.collider?.setSensor(passable);
    owner.collider?.setCollisionGroups(GROUPS[passable ? role : 'solid']);
  }
  if (role === 'water')
    beds.set(
      part,
      pieces.map(({ positions, indices }) => addBed(physics, part, ColliderDesc.trimesh(positions, indices))),
    );
}

/** A copy of the water at wading depth. The body's one ray meets it or the real bed, whichever is higher. */
function addBed({ world, parts }: Physics, part: Part, description: ColliderDesc): Collider {
  const { mover } = part;
  const down = new Vector3(0, -WADING_METRES, 0);
  if (mover) down.applyQuaternion(new Quaternion().setFromRotationMatrix(mover.pose).invert());
  description.setTranslation(down.x, down.y, down.z).setSensor(true).setCollisionGroups(GROUPS.bed);
  const bed = world.createCollider(description, mover?.body);
  parts.set(bed.handle, part);
  return bed;
}
