import { decodeText } from '../../library/core/files/index.js';
import type { Bytes } from '../files/file-set.js';

/** A .glb opens with 12 bytes of header, then the length and type of its JSON. */
const GLB = { lengthAt: 8, jsonLengthAt: 12, jsonAt: 20 };

/** Passes each side file's URI through `rename`. A model in which none changes keeps its bytes. */
export async function renameSideFiles(
  bytes: Bytes,
  fileName: string,
  rename: (uri: string) => Promise<string>,
): Promise<Bytes> {
  const isBinary = new TextDecoder().decode(bytes.subarray(0, 4)) === 'glTF';
  const jsonEnd = isBinary
    ? GLB.jsonAt + new DataView(bytes.buffer, bytes.byteOffset).getUint32(GLB.jsonLengthAt, true)
    : bytes.length;
  const json = JSON.parse(decodeText(bytes.subarray(isBinary ? GLB.jsonAt : 0, jsonEnd), fileName));
  let hasChanged = false;
  for (const part of [...(json.buffers ?? []), ...(json.images ?? [])] as { uri?: unknown }[]) {
    if (typeof part.uri !== 'string' || /^data:/i.test(part.uri)) continue;
    const uri = await rename(part.uri);
    hasChanged ||= uri !== part.uri;
    part.uri = uri;
  }
  if (!hasChanged) return bytes;
  const text = new TextEncoder().encode(JSON.stringify(json));
  if (!isBinary) return text;
  const padded = Math.ceil(text.length / 4) * 4;
  const glb = new Uint8Array(GLB.jsonAt + padded + bytes.length - jsonEnd);
  glb.set(bytes.subarray(0, GLB.jsonAt));
  glb.fill(0x20, GLB.jsonAt, GLB.jsonAt + padded).set(text, GLB.jsonAt);
  glb.set(bytes.subarray(jsonEnd), GLB.jsonAt + padded);
  const view = new DataView(glb.buffer);
  view.setUint32(GLB.lengthAt, glb.length, true);
  view.setUint32(GLB.jsonLengthAt, padded, true);
  return glb;
}
