import type { GLTF } from '@gltf-transform/core';

export type GltfJson = GLTF.IGLTF;

/** The bytes of a buffer view: as they are read, as meshopt packed them, or both. */
export interface ViewBytes {
  plain?: Uint8Array;
  packed?: Uint8Array;
}

/**
 * A glTF file that is edited in place and added to. Nothing in it is renumbered, so every extension stays true, known
 * or not. A round trip through a glTF-Transform `Document` would drop those that it does not know.
 */
export interface GltfFile {
  json: GltfJson;
  /** One for each of `json.bufferViews`. */
  views: ViewBytes[];
}

export interface MeshoptRange {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

export const DRACO = 'KHR_draco_mesh_compression';
export const MESHOPT = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];

export function meshoptOf({ extensions }: GLTF.IBufferView): MeshoptRange | undefined {
  return MESHOPT.map((name) => extensions?.[name] as MeshoptRange | undefined).find(Boolean);
}

export function dracoOf({ extensions }: GLTF.IMeshPrimitive): { bufferView: number } | undefined {
  return extensions?.[DRACO] as { bufferView: number } | undefined;
}

export const primitivesOf = ({ meshes = [] }: GltfJson): GLTF.IMeshPrimitive[] =>
  meshes.flatMap(({ primitives }) => primitives);

/** Adds to one of a file's lists, and gives the new index. */
export function append<Key extends 'accessors' | 'bufferViews' | 'materials' | 'meshes' | 'nodes'>(
  json: GltfJson,
  key: Key,
  item: NonNullable<GltfJson[Key]>[number],
): number {
  json[key] ??= [];
  return (json[key] as unknown[]).push(item) - 1;
}

export function appendView({ json, views }: GltfFile, view: GLTF.IBufferView, bytes: ViewBytes): number {
  views.push(bytes);
  return append(json, 'bufferViews', view);
}

/** @param buffers undefined for one that has no data, as meshopt's fallback has not */
export function toFile(json: GltfJson, buffers: (Uint8Array | undefined)[]): GltfFile {
  const cut = ({ buffer, byteOffset = 0, byteLength }: MeshoptRange): Uint8Array | undefined =>
    buffers[buffer]?.subarray(byteOffset, byteOffset + byteLength);
  const views = (json.bufferViews ?? []).map((view) => {
    const range = meshoptOf(view);
    return { plain: cut(view), packed: range && cut(range) };
  });
  return { json, views };
}
