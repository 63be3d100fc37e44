import type { Mesh } from 'three';
import { isCharacter } from '../../ground/geometry/is-character.js';
import { ownTag, type Tags } from '../../surfaces/tags.js';

/**
 * Whether a mesh is a character that gets no collider, which would stay behind when it walks off.
 * A tag wins, except a `static` from far above, which speaks of the level and not of who stands in it.
 */
export function isBodiless(mesh: Mesh, { body, area }: Tags): boolean {
  if (area || body !== 'static' || !isCharacter(mesh)) return false;
  return ![mesh, mesh.parent].some((holder) => holder && ownTag(holder, 'body'));
}
