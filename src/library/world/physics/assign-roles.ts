import type { Collider, ColliderDesc } from '@dimforge/rapier3d-compat';
import { Quaternion, Vector3 } from 'three';
import type { PartRole } from '../../surfaces/roles/role.js';
import { roleOf } from '../../surfaces/roles/roles.js';
import { createSurfaceTable, type SurfaceOptions } from '../../surfaces/table.js';
import { groupsOf } from './groups.js';
import { collidersOf } from './movers.js';
import { isPassable, type Part } from './part.js';
import type { Physics } from './physics.js';
import { trimeshOf } from './trimesh.js';

/** Metres under the surface at which water bears a walker who finds no bed. */
const WADING_METRES = 0.8;

const beds = new WeakMap<Part, Collider[]>();

/** Gives each of `parts` its role under `options`, pausing after each. Rapier must step before the next query. */
export function* assignRoles(
  physics: Physics,
  parts: Iterable<Part>,
  options?: SurfaceOptions,
): Generator<void> {
  const table = createSurfaceTable(options);
  for (const part of parts) {
    if (part.role === 'scenery') continue;
    setRole(physics, part, roleOf(part.drawn ?? part.object, part.material, table, part.visibility));
    yield;
  }
}

export function setRole(physics: Physics, part: Part, role: PartRole): void {
  if (role === part.role) return;
  part.role = role;
  physics.roles.add(role);
  physics.revision++;
  for (const bed of beds.get(part) ?? []) {
    physics.parts.delete(bed.handle);
    physics.world.removeCollider(bed, true);
  }
  beds.delete(part);
  const isProp = Boolean(part.mover?.dynamic);
  const pieces = part.shape.pieces.filter(({ owner }) => owner.part === part);
  // A prop has colliders besides those of its pieces.
  const colliders = part.mover?.dynamic
    ? collidersOf(part.mover.body)
    : pieces.map(({ owner }) => owner.collider);
  for (const collider of colliders) {
    if (!collider || physics.parts.get(collider.handle) !== part) continue;
    // A prop that did not collide would fall out of the level.
    collider.setSensor(isPassable(part) && !isProp);
    collider.setCollisionGroups(groupsOf(role, isProp && !isPassable(part)));
  }
  if (role !== 'water' || isProp) return;
  beds.set(
    part,
    pieces.map((piece) => addBed(physics, part, trimeshOf(piece))),
  );
}

/** A copy of the water at wading depth. The body's one ray meets it or the real bed, whichever is higher. */
function addBed({ world, parts }: Physics, part: Part, description: ColliderDesc): Collider {
  const { mover } = part;
  const down = new Vector3(0, -WADING_METRES, 0);
  if (mover) down.applyQuaternion(new Quaternion().setFromRotationMatrix(mover.pose).invert());
  description.setTranslation(down.x, down.y, down.z).setSensor(true).setCollisionGroups(groupsOf('bed'));
  const bed = world.createCollider(description, mover?.body);
  parts.set(bed.handle, part);
  return bed;
}
