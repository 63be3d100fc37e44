import type { BufferGeometry, Texture, Vector2 } from 'three';

const CHANNELS = ['uv', 'uv1', 'uv2', 'uv3'];

/** Where a vertex lies on a texture, after the texture's transform. False if it has no such UVs. */
export function readUv(geometry: BufferGeometry, texture: Texture, vertex: number, target: Vector2): boolean {
  const uvs = geometry.attributes[CHANNELS[texture.channel]];
  if (!uvs) return false;
  // Otherwise only drawing brings the matrix up to date.
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  target.set(uvs.getX(vertex), uvs.getY(vertex)).applyMatrix3(texture.matrix);
  return true;
}
