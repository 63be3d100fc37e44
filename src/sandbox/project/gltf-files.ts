import type { Bytes } from '../files/file-set.js';
import { openGltf, replaceJson } from '../level/gltf/gltf-bytes.js';
import { sideFileOf } from '../level/gltf/side-file.js';

/** Passes each side file's URI through `rename`. A model in which none changes keeps its bytes. */
export async function renameSideFiles(
  bytes: Bytes,
  fileName: string,
  rename: (uri: string) => Promise<string>,
): Promise<Bytes> {
  const json = openGltf(bytes, fileName).json as Record<string, { uri?: unknown }[] | undefined>;
  let hasChanged = false;
  for (const part of [...(json.buffers ?? []), ...(json.images ?? [])]) {
    const written = sideFileOf(part.uri);
    if (written === undefined) continue;
    const uri = await rename(written);
    hasChanged ||= uri !== part.uri;
    part.uri = uri;
  }
  return hasChanged ? replaceJson(bytes, JSON.stringify(json)) : bytes;
}
