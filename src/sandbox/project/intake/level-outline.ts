import { type FileSet, type MemoryFile, memoryUrl } from '../../files/file-set.js';
import { resolve } from '../../files/resolve.js';
import type { LevelFile } from '../../level/format/schema.js';
import { openGltf } from '../../level/gltf/gltf-bytes.js';
import { sideFileOf } from '../../level/gltf/side-file.js';
import { toDocument } from '../level-document.js';

/** The parts of a glTF's JSON that say what it is and what it needs. */
export interface ModelJson {
  nodes?: { name?: string; mesh?: number; scale?: number[]; matrix?: number[] }[];
  meshes?: { name?: string; primitives?: { attributes?: { POSITION?: number } }[] }[];
  accessors?: { count: number; min?: number[]; max?: number[] }[];
  materials?: { name?: string }[];
  images?: { name?: string; uri?: unknown }[];
  buffers?: { uri?: unknown }[];
}

/** A dropped level, read as far as its JSON. */
export interface LevelOutline {
  file: LevelFile;
  /** Undefined if it names none, or one that is not among the files. */
  model?: { source: MemoryFile; json: ModelJson };
  /** The addresses of the model's textures and buffers. */
  sideFiles: string[];
}

/** A texture with an unusable address is only a warning, when the model is loaded. */
function addressOf(uri: string, model: URL): string {
  try {
    return resolve(uri, model).href;
  } catch {
    return uri;
  }
}

/** Throws a `FileError` if the level file or the model is damaged. */
export function outlineOf(level: MemoryFile, files: FileSet): LevelOutline {
  const { file, address } = toDocument(memoryUrl(level.path), level.bytes, files.read);
  const modelUrl = file.model && resolve(file.model, address);
  const source = modelUrl ? files.find(modelUrl.href) : undefined;
  if (!modelUrl || !source) return { file, sideFiles: [] };
  const json = openGltf(source.bytes, source.path).json as ModelJson;
  const sideFiles = [json.buffers ?? [], json.images ?? []]
    .flat()
    .flatMap((part) => sideFileOf(part?.uri) ?? [])
    .map((uri) => addressOf(uri, modelUrl));
  return { file, model: { source, json }, sideFiles };
}
