import { type Material, type Mesh, Vector3 } from 'three';
import { worldBoundsOf } from '../../ground/geometry/bounds.js';
import { hasInstances } from '../../ground/geometry/mesh-data.js';
import { createSurfaceTable, type SurfaceTable } from '../table.js';
import { inherit, ownTag, readTags } from '../tags.js';
import { guessRole } from './guess-role.js';
import { namedHelper } from './helpers.js';
import { isHelper, type PartRole, ROLES, type Role } from './role.js';
import { type Visibility, visibilityOf } from './visibility.js';

/** A clear sheet no wider than this, which nothing names, is a blob shadow, a ring or a decal. */
const DECAL_METRES = { wide: 2.5, thick: 0.03 };

const DEFAULT_TABLE: SurfaceTable = createSurfaceTable();

/** The role that a `role` tag gives, on the material or else on the object or an ancestor. */
export function statedRole(mesh: Mesh, material: Material): Role | undefined {
  const tag = ownTag(material, 'role') ?? inherit(mesh, (holder) => ownTag(holder, 'role'));
  return ROLES.find((role) => role === tag);
}

/**
 * The role of the part of `mesh` that is drawn with `material`, for the live scene and for a world alike.
 * Tags come first, then whether it shows, then the guesses. It reads `matrixWorld`.
 *
 * @param table the rules in force. Default: none
 * @param visibility Default: as it is now
 * @example
 * roleOf(mesh, mesh.material); // 'foliage'
 */
export function roleOf(
  mesh: Mesh,
  material: Material,
  table = DEFAULT_TABLE,
  visibility = visibilityOf(mesh, material),
): PartRole {
  const role = bodyRoleOf(mesh, material, table, visibility);
  if (readTags(mesh).body !== 'none') return role;
  return role === 'solid' ? 'scenery' : 'air';
}

function bodyRoleOf(mesh: Mesh, material: Material, table: SurfaceTable, visibility: Visibility): PartRole {
  const stated = statedRole(mesh, material);
  const declared = stated ?? namedHelper(mesh, material);
  if (isHelper(declared)) return stated || table.guess ? declared : 'solid';
  if (visibility === 'unusedLevel') return 'air';
  if (visibility === 'hidden') return !stated || stated === 'solid' ? 'hidden' : 'air';
  if (stated) return stated;
  const guessed = table.guess ? guessRole(mesh, material, table) : 'solid';
  return guessed === 'solid' && isDecal(mesh, material, table) ? 'hidden' : guessed;
}

function isDecal(mesh: Mesh, material: Material, table: SurfaceTable): boolean {
  if (!material.transparent || hasInstances(mesh)) return false;
  const { x, y, z } = worldBoundsOf(mesh).getSize(new Vector3());
  const isSheet = y < DECAL_METRES.thick && Math.max(x, z) < DECAL_METRES.wide;
  return isSheet && table.resolve(mesh, material).source === 'default';
}
