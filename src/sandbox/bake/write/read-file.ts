import { FileError } from '../../../library/entries/internal.js';
import { baseName, decodePath } from '../../files/file-set.js';
import { openGltf } from '../../level/gltf/gltf-bytes.js';
import type { ReadSideFile } from '../../level/gltf/gltf-resources.js';
import { readImageHeader } from '../../level/gltf/images/image-header.js';
import { sideFileOf } from '../../level/gltf/side-file.js';
import { appendView, type GltfFile, type GltfJson, meshoptOf, toFile } from './gltf-file.js';

const MEDIA_TYPES: Record<string, string> = { jpg: 'jpeg', ktx: 'ktx2' };

/** A model with its buffers and images taken in, so that it can be saved anywhere. */
export async function readFile(
  bytes: Uint8Array,
  fileName: string,
  read: ReadSideFile,
  note: (text: string) => void,
): Promise<GltfFile> {
  const opened = openGltf(bytes, fileName);
  const json = opened.json as GltfJson;
  const views = json.bufferViews ?? [];
  const needed = new Set(views.map((view) => (meshoptOf(view) ?? view).buffer));
  const buffers = await Promise.all(
    (json.buffers ?? []).map(({ uri }, index) => {
      if (uri === undefined) return index === 0 ? opened.binary : undefined;
      return needed.has(index) ? read(uri) : read(uri).catch(() => undefined);
    }),
  );
  const file = toFile(json, buffers);
  for (const [index, view] of views.entries()) {
    const { plain, packed = plain } = file.views[index];
    if (packed?.length !== (meshoptOf(view) ?? view).byteLength)
      throw new FileError(fileName, `its buffer view ${index} lies outside its buffer.`);
  }
  await embedImages(file, read, note);
  for (const [, uri] of JSON.stringify(json.extensions ?? {}).matchAll(/"uri":"(?!\w+:)([^"]+)"/g))
    note(`An extension names ${uri}, which is not taken in. Keep it beside the new file.`);
  return file;
}

async function embedImages(file: GltfFile, read: ReadSideFile, note: (text: string) => void): Promise<void> {
  const views = new Map<string, { bufferView: number; mimeType: string }>();
  for (const image of file.json.images ?? []) {
    const { uri } = image;
    if (uri === undefined) continue;
    const path = sideFileOf(uri);
    if (!views.has(uri)) {
      const plain = await read(uri).catch(() => undefined);
      const type = plain && readImageHeader(plain)?.type;
      if (!plain || !type) {
        if (path) note(`The texture ${path} could not be taken in, so the new file only names it.`);
        continue;
      }
      const bufferView = appendView(file, { buffer: 0, byteLength: plain.length }, { plain });
      views.set(uri, { bufferView, mimeType: `image/${MEDIA_TYPES[type] ?? type}` });
    }
    Object.assign(image, views.get(uri), { uri: undefined });
    if (path)
      keepName(file.json, image, baseName(decodePath(path.replace(/\?.*/, '')).replaceAll('\\', '/')));
  }
}

/** A `paint` tag may know an image by its file's name. */
function keepName(json: GltfJson, image: NonNullable<GltfJson['images']>[number], name: string): void {
  const source = json.images?.indexOf(image);
  const unnamed = image.name ? json.textures?.find((each) => each.source === source && !each.name) : image;
  if (unnamed) unnamed.name = name;
}
