import type { BufferAttribute, BufferGeometry, Material, Texture, Vector2 } from 'three';

const CHANNELS = ['uv', 'uv1', 'uv2', 'uv3'];

/** Textures gained `channel` in r151, and `colorSpace` in r152. */
type AnyTexture = { channel?: number; colorSpace?: string };

function uvNameOf({ channel = 0, colorSpace }: AnyTexture): string {
  // r151 calls the second set `uv2`.
  return channel === 1 && colorSpace === undefined ? 'uv2' : CHANNELS[channel];
}

/** The texture whose transform places one of a material's maps. In r150 the colour map's places them all. */
export function placingTextureOf(material: Material, map: Texture): Texture {
  if ((map as AnyTexture).channel !== undefined) return map;
  return (material as { map?: Texture | null }).map ?? map;
}

/** Where a vertex lies on a texture, after the texture's transform. False if it has no such UVs. */
export function readUv(geometry: BufferGeometry, texture: Texture, vertex: number, target: Vector2): boolean {
  const uvs = geometry.attributes[uvNameOf(texture as AnyTexture)] as BufferAttribute | undefined;
  if (!uvs) return false;
  // Otherwise only drawing brings the matrix up to date.
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  target.set(uvs.getX(vertex), uvs.getY(vertex)).applyMatrix3(texture.matrix);
  return true;
}
