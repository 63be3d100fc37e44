import type { GLTF } from '@gltf-transform/core';
import type { Bytes } from '../../files/file-set.js';
import { toGlb } from '../../level/gltf/gltf-bytes.js';
import { type GltfFile, type GltfJson, MESHOPT, type MeshoptRange, meshoptOf } from './gltf-file.js';

/** glTF asks for four, and the tables of its metadata extensions for eight. */
const ALIGNMENT_BYTES = 8;

const aligned = (length: number): number => Math.ceil(length / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;

/** Lays a file's views out in one buffer, and writes their places into its JSON. */
export function layOut({ json, views }: GltfFile): Bytes {
  const stored = views.flatMap(({ plain, packed }) => [plain ?? [], packed ?? []]);
  const binary = new Uint8Array(stored.reduce((sum, { length }) => sum + aligned(length), 0));
  const lengths = [0, 0];

  /** With no bytes it goes to the second buffer, which only stands for what meshopt unpacks. */
  function place(range: MeshoptRange, bytes: Uint8Array | undefined): void {
    range.buffer = bytes ? 0 : 1;
    range.byteOffset = lengths[range.buffer];
    lengths[range.buffer] += aligned(range.byteLength);
    if (bytes) binary.set(bytes, range.byteOffset);
  }

  for (const [index, view] of (json.bufferViews ?? []).entries()) {
    const range = meshoptOf(view);
    place(view, views[index].plain);
    if (range) place(range, views[index].packed);
  }
  const { name, extras } = json.buffers?.[0] ?? {};
  json.buffers = [{ name, extras, byteLength: lengths[0] }];
  if (lengths[1] > 0) json.buffers.push(fallbackBuffer(json, lengths[1]));
  return binary;
}

function fallbackBuffer(json: GltfJson, byteLength: number): GLTF.IBuffer {
  const name = MESHOPT.find((each) => json.extensionsUsed?.includes(each)) ?? MESHOPT[0];
  json.extensionsRequired = [...new Set([...(json.extensionsRequired ?? []), name])];
  return { byteLength, extensions: { [name]: { fallback: true } } };
}

export function packGlb(file: GltfFile): Bytes {
  const binary = layOut(file);
  return toGlb(JSON.stringify(file.json), binary);
}
