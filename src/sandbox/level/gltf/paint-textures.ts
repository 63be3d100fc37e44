import { type Material, type Mesh, type Object3D, Texture } from 'three';
import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import {
  authoredName,
  findTexture,
  foldName,
  inherit,
  meshesUnder,
  ownPaintTexture,
  stemOf,
} from '../../../library/entries/internal.js';

interface TextureDef {
  name?: unknown;
  uri?: unknown;
  source?: number;
  extensions?: Record<string, { source?: number } | undefined>;
}

/** Loads the splat maps that `paint` tags name. The loader itself loads only what a material draws. */
export async function loadPaintTextures(
  parser: GLTFParser,
  scene: Object3D,
  warn: (cause: string) => void,
): Promise<void> {
  const warnings = new Set<string>();
  // All at once, so that they share one budget of pixels.
  await Promise.all([...meshesUnder(scene)].map(loadFor));
  for (const cause of [...warnings].sort()) warn(cause);

  async function loadFor(mesh: Mesh): Promise<void> {
    const material = mesh.material as Material;
    const name = ownPaintTexture(material) ?? inherit(mesh, ownPaintTexture);
    if (typeof name !== 'string') return;
    const texture = findTexture(name, mesh, material)?.() ?? (await load(name, mesh));
    if (texture && !mesh.geometry.hasAttribute(`uv${texture.channel || ''}`))
      warnings.add(`the paint texture "${name}" is not used on "${authoredName(mesh)}", which has no UVs.`);
  }

  async function load(name: string, { geometry }: Mesh): Promise<Texture | null> {
    const index = textureIndex(parser.json, name);
    if (index < 0)
      warnings.add(`the paint texture "${name}" is left out: the file has no such texture or image.`);
    // An image that fails has given its own warning.
    const texture: Texture | null = index < 0 ? null : await parser.getDependency('texture', index);
    // Clones share a geometry, whereas they would copy a mesh's or material's `userData` as JSON. A blank
    // texture ends the search that every step would otherwise make.
    geometry.userData.paintTextures = {
      ...geometry.userData.paintTextures,
      [name]: texture ?? new Texture(),
    };
    return texture;
  }
}

/** The texture that a folded name, file name or index means, or -1. An image that has none is given one. */
function textureIndex(json: { textures?: TextureDef[]; images?: TextureDef[] }, name: string): number {
  const { textures = [], images = [] } = json;
  const place = /^\d+$/.test(name) ? Number(name) : -1;
  const having =
    (fold: (text: string) => string) =>
    (entry: TextureDef): boolean =>
      [entry.name, entry.uri].some(
        (text) => typeof text === 'string' && !text.startsWith('data:') && fold(text) === fold(name),
      );
  function ofImage(source: number): number {
    if (!images[source]) return -1;
    const user = textures.findIndex((texture) =>
      [texture, ...Object.values(texture.extensions ?? {})].some((use) => use?.source === source),
    );
    json.textures = textures;
    return user >= 0 ? user : textures.push({ source }) - 1;
  }
  for (const isMeant of [having(foldName), having(stemOf)]) {
    const named = textures.findIndex(isMeant);
    const index = named >= 0 ? named : ofImage(images.findIndex(isMeant));
    if (index >= 0) return index;
  }
  return textures[place] ? place : ofImage(place);
}
