import type { InstancedMesh, Mesh } from 'three';
import { nameOf } from '../core/scene-graph.js';
import { ownTag, readTags } from '../surfaces/tags.js';
import { isCharacter } from './geometry/is-character.js';

/** Whether a mesh draws its own triangles. A `Line2` and the like hold only a template for a shader to place. */
export function hasTriangles({ geometry }: Mesh): boolean {
  return Boolean(geometry?.attributes?.position?.count) && !('isInstancedBufferGeometry' in geometry);
}

export const FREED = 'Its arrays were freed, or are only on the GPU.';

export const cannotBeRead = (mesh: Mesh, reason: string): string =>
  `${nameOf(mesh)} cannot be read, so it is not ground. ${reason} If nobody walks on it, leave it out with \`groundFilter\`.`;

/** Whether any array that places its triangles is out of reach. */
export function hasFreedArrays(mesh: Mesh): boolean {
  const { attributes, index, morphAttributes } = mesh.geometry;
  const { position, skinIndex, skinWeight } = attributes;
  const needed = [position, index, skinIndex, skinWeight, (mesh as InstancedMesh).instanceMatrix];
  return [...needed, ...(morphAttributes?.position ?? [])].some((each) => each?.count && !each.array?.length);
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
