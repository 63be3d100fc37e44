import { decodeText, FileError } from '../../../library/core/files/index.js';
import { isHtml } from '../../../library/core/files/text.js';
import type { GltfJson } from './gltf-checks.js';

/** The file's header, and that of its JSON chunk. */
const GLB_HEADER_BYTES = 20;
const CHUNK_HEADER_BYTES = 8;
const BINARY_CHUNK = 0x004e4942;
/** How files that get mistaken for glTF begin. */
const IMPOSTORS: [RegExp, string][] = [
  [/^PK/, 'a zip archive'],
  [/^Kaydara FBX|^; FBX/, 'an FBX file. Export it as glTF'],
  [/^BLENDER/, 'a Blender file. Export it as glTF'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the real file with "git lfs pull"'],
  [/^.PNG|^\xff\xd8\xff/, 'an image'],
];

export const headOf = (bytes: Uint8Array, length: number): string =>
  String.fromCharCode(...bytes.subarray(0, length));

const isGlb = (bytes: Uint8Array): boolean => headOf(bytes, 4) === 'glTF';

/** Whether a file is glTF, going by its content before its name. */
export function isGltf(bytes: Uint8Array, fileName: string): boolean {
  return (
    isGlb(bytes) || /\.gl(b|tf)$/i.test(fileName) || /"asset"\s*:\s*\{/.test(decodeText(bytes, fileName))
  );
}

/** A file's JSON, and a view of a .glb's binary chunk, after the checks for which GLTFLoader says nothing useful. */
export function openGltf(bytes: Uint8Array, fileName: string): { json: GltfJson; binary?: Uint8Array } {
  function parse(part: Uint8Array): GltfJson {
    const text = decodeText(part, fileName);
    if (!/^\s*\{/.test(text)) throw new FileError(fileName, 'this is not a glTF file.');
    try {
      return JSON.parse(text);
    } catch (error) {
      throw new FileError(fileName, `its JSON is damaged or cut short: ${(error as Error).message}`);
    }
  }

  if (bytes.length === 0) throw new FileError(fileName, 'the file is empty.');
  if (!isGlb(bytes)) {
    const kind = isHtml(bytes)
      ? 'a web page (HTML)'
      : IMPOSTORS.find(([start]) => start.test(headOf(bytes, 32)))?.[1];
    if (kind) throw new FileError(fileName, `this is not a glTF file, but ${kind}.`);
    return { json: parse(bytes) };
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => view.getUint32(at, true);
  if (bytes.length >= GLB_HEADER_BYTES && word(4) !== 2) {
    throw new FileError(fileName, `this is glTF ${word(4)}, and only glTF 2 is read.`);
  }
  if (bytes.length < GLB_HEADER_BYTES || bytes.length < Math.max(word(8), GLB_HEADER_BYTES + word(12))) {
    throw new FileError(fileName, `the file is cut short, after ${bytes.length} bytes.`);
  }
  const jsonEnd = GLB_HEADER_BYTES + word(12);
  const json = parse(bytes.subarray(GLB_HEADER_BYTES, jsonEnd));
  for (let at = jsonEnd; at + CHUNK_HEADER_BYTES <= word(8); at += CHUNK_HEADER_BYTES + word(at)) {
    const start = at + CHUNK_HEADER_BYTES;
    if (word(at + 4) === BINARY_CHUNK) return { json, binary: bytes.subarray(start, start + word(at)) };
  }
  return { json };
}
