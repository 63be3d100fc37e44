import type { Material, Mesh, Texture } from 'three';
import { foldName } from '../core/fold-name.js';
import { baseColorOf } from './nodes/base-color.js';
import { textureNodesUnder } from './nodes/texture-nodes.js';

/** Deep enough for `userData.shader.uniforms.splat.value`, where apps keep what `onBeforeCompile` gave them. */
const MAX_DEPTH = 5;

/** A plain object, or a `Uniform`: not the rest of the app, which `userData` may also point to. */
const isRecord = (value?: { value?: Texture }): boolean =>
  value?.constructor === Object || Boolean(value?.value?.isTexture);

/** A file's name without its folder, query and extension, folded. */
export function stemOf(path: string): string {
  const plain = path.replace(/\?.*/, '').replace(/(%[\da-f]{2})+/gi, (escaped) => {
    try {
      return decodeURIComponent(escaped);
    } catch {
      return escaped;
    }
  });
  return foldName(plain.replace(/.*[/\\]|\.(png|jpe?g|webp|avif|ktx2?|tga|exr|dds|bmp|gif)$/gi, ''));
}

/**
 * Finds the texture that a folded `name` means, among those that a mesh's material, geometry and `userData` hold.
 * A slot, uniform or key wins over a texture's own name, and that over the name of a file.
 *
 * @returns a getter for the texture that is there now, since an app may put another texture there
 */
export function findTexture(
  name: string,
  mesh: Mesh,
  material: Material | undefined,
): (() => Texture | undefined) | undefined {
  const candidates: { key: string; texture: Texture; get: () => Texture | undefined }[] = [];
  function collectNodes(root: object, key: string): void {
    for (const node of textureNodesUnder(root)) {
      if (node.value?.isTexture)
        candidates.push({ key: node.name || key, texture: node.value, get: () => node.value });
    }
  }
  function collect(holder: object | undefined, outerKey: string, depth: number): void {
    for (const [ownKey, value] of Object.entries(holder ?? {})) {
      const key = ownKey === 'value' ? outerKey : ownKey;
      const isContainer = Array.isArray(value) ? value.some((item) => item?.isTexture) : isRecord(value);
      if (value?.isTexture)
        candidates.push({ key, texture: value, get: () => (holder as Record<string, Texture>)[ownKey] });
      else if (value?.isNode) collectNodes(value, key);
      else if (isContainer && depth > 1) collect(value, key, depth - 1);
    }
  }
  collect(material, '', MAX_DEPTH);
  if (material) collect({ map: baseColorOf(material).map }, '', 1);
  collect(mesh.geometry.userData, '', MAX_DEPTH);
  collect(mesh.userData, '', MAX_DEPTH);
  mesh.traverseAncestors(({ userData }) => collect(userData, '', MAX_DEPTH));

  const stem = stemOf(name);
  const isFile = (path: unknown): boolean =>
    typeof path === 'string' && !path.startsWith('data:') && stem !== '' && stemOf(path) === stem;
  return (
    candidates.find(({ key }) => foldName(key) === name) ??
    candidates.find(({ texture }) => foldName(texture.name) === name || foldName(texture.uuid) === name) ??
    candidates.find(({ texture }) =>
      [texture.name, texture.userData.uri, (texture.image as HTMLImageElement | null)?.src].some(isFile),
    )
  )?.get;
}
