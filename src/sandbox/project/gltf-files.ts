import type { Bytes } from '../files/file-set.js';
import { openGltf, replaceJson } from '../level/gltf/gltf-bytes.js';

/** Passes each side file's URI through `rename`. A model in which none changes keeps its bytes. */
export async function renameSideFiles(
  bytes: Bytes,
  fileName: string,
  rename: (uri: string) => Promise<string>,
): Promise<Bytes> {
  const json = openGltf(bytes, fileName).json as Record<string, { uri?: unknown }[] | undefined>;
  let hasChanged = false;
  for (const part of [...(json.buffers ?? []), ...(json.images ?? [])]) {
    if (typeof part.uri !== 'string' || /^data:/i.test(part.uri)) continue;
    const uri = await rename(part.uri);
    hasChanged ||= uri !== part.uri;
    part.uri = uri;
  }
  return hasChanged ? replaceJson(bytes, JSON.stringify(json)) : bytes;
}
