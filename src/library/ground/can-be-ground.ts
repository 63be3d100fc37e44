import type { Mesh } from 'three';
import { ownTag, readTags } from '../surfaces/tags.js';
import { isCharacter } from './geometry/is-character.js';

/** Whether a mesh draws its own triangles. A `Line2` and the like hold only a template for a shader to place. */
export function hasTriangles({ geometry }: Mesh): boolean {
  return Boolean(geometry?.attributes.position?.count) && !('isInstancedBufferGeometry' in geometry);
}

/**
 * Whether a mesh is part of a character, and so no ground. A `body` tag wins, except a `static` from far above,
 * which speaks of the level and not of who stands in it.
 */
export function isUntaggedCharacter(mesh: Mesh): boolean {
  if (!isCharacter(mesh)) return false;
  const { area, body } = readTags(mesh);
  if (area || body === 'moving' || body === 'dynamic') return false;
  return body === 'none' || ![mesh, mesh.parent].some((holder) => holder && ownTag(holder, 'body'));
}
