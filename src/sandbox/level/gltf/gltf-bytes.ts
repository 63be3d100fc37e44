import { decodeText, FileError, isHtml, notText } from '../../../library/entries/internal.js';
import type { Bytes } from '../../files/file-set.js';
import { headOf } from '../../files/sniff.js';
import type { GltfJson } from './gltf-checks.js';

/** The file's header, and that of its JSON chunk. */
const GLB_HEADER_BYTES = 20;
const VERSION_AT = 4;
const LENGTH_AT = 8;
const JSON_LENGTH_AT = 12;
const SPACE = 0x20;
const CHUNK_HEADER_BYTES = 8;
const BINARY_CHUNK = 0x004e4942;
/** How files that get mistaken for glTF begin. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^PK/, 'a zip archive'],
  [/^Kaydara FBX|^; FBX/, 'an FBX file. Export it as glTF'],
  [/^BLENDER/, 'a Blender file. Export it as glTF'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the real file with "git lfs pull"'],
  [/^.PNG|^\xff\xd8\xff/, 'an image'],
];

const isGlb = (bytes: Uint8Array): boolean => headOf(bytes, 4) === 'glTF';

/** The JSON chunk of a .glb, or the whole of any other file. */
export function jsonOf(bytes: Uint8Array): Uint8Array {
  if (!isGlb(bytes) || bytes.length < GLB_HEADER_BYTES) return bytes;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(JSON_LENGTH_AT, true);
  return bytes.subarray(GLB_HEADER_BYTES, GLB_HEADER_BYTES + length);
}

/** The file with `text` in place of its JSON. */
export function replaceJson(bytes: Uint8Array, text: string): Bytes {
  const json = new TextEncoder().encode(text);
  if (!isGlb(bytes)) return json;
  const rest = bytes.subarray(GLB_HEADER_BYTES + jsonOf(bytes).length);
  const padded = Math.ceil(json.length / 4) * 4;
  const glb = new Uint8Array(GLB_HEADER_BYTES + padded + rest.length);
  glb.set(bytes.subarray(0, GLB_HEADER_BYTES));
  glb.fill(SPACE, GLB_HEADER_BYTES, GLB_HEADER_BYTES + padded).set(json, GLB_HEADER_BYTES);
  glb.set(rest, GLB_HEADER_BYTES + padded);
  const view = new DataView(glb.buffer);
  view.setUint32(LENGTH_AT, glb.length, true);
  view.setUint32(JSON_LENGTH_AT, padded, true);
  return glb;
}

/** A .glb of this JSON and binary chunk, whose length is a multiple of four. */
export function toGlb(text: string, binary: Uint8Array): Bytes {
  const empty = new Uint8Array(GLB_HEADER_BYTES + CHUNK_HEADER_BYTES + binary.length);
  empty.set(new TextEncoder().encode('glTF\x02\0\0\0........JSON....BIN\0'.replaceAll('.', '\0')));
  new DataView(empty.buffer).setUint32(GLB_HEADER_BYTES, binary.length, true);
  empty.set(binary, GLB_HEADER_BYTES + CHUNK_HEADER_BYTES);
  return replaceJson(empty, text);
}

/** A file's JSON, and a view of a .glb's binary chunk, after the checks for which GLTFLoader says nothing useful. */
export function openGltf(bytes: Uint8Array, fileName: string): { json: GltfJson; binary?: Uint8Array } {
  function parse(part: Uint8Array): GltfJson {
    const text = decodeText(part, fileName);
    if (!isGlb(bytes) && text.includes('\0')) throw notText(fileName);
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
      : OTHER_FORMATS.find(([start]) => start.test(headOf(bytes, 32)))?.[1];
    if (kind) throw new FileError(fileName, `this is not a glTF file, but ${kind}.`);
    return { json: parse(bytes) };
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => view.getUint32(at, true);
  if (bytes.length >= GLB_HEADER_BYTES && word(VERSION_AT) !== 2) {
    throw new FileError(fileName, `this is glTF ${word(VERSION_AT)}, and only glTF 2 is read.`);
  }
  if (
    bytes.length < GLB_HEADER_BYTES ||
    bytes.length < Math.max(word(LENGTH_AT), GLB_HEADER_BYTES + word(JSON_LENGTH_AT))
  ) {
    throw new FileError(fileName, `the file is cut short, after ${bytes.length} bytes.`);
  }
  const jsonEnd = GLB_HEADER_BYTES + word(JSON_LENGTH_AT);
  const json = parse(jsonOf(bytes));
  for (let at = jsonEnd; at + CHUNK_HEADER_BYTES <= word(LENGTH_AT); at += CHUNK_HEADER_BYTES + word(at)) {
    const start = at + CHUNK_HEADER_BYTES;
    if (word(at + 4) === BINARY_CHUNK) return { json, binary: bytes.subarray(start, start + word(at)) };
  }
  return { json };
}
