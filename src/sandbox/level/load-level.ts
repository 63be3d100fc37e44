import {
  LOCAL_POOL,
  type Pool,
  retries,
  runInSlices,
  type SliceOptions,
} from '../../library/entries/internal.js';
import type { Bytes, ReadFile } from '../files/file-set.js';
import { nameAt, resolve } from '../files/resolve.js';
import { buildLevel, type Level } from './build/build-level.js';
import { disposeTree } from './build/dispose.js';
import { fitLevel } from './fit/fit-level.js';
import type { LevelFile } from './format/schema.js';
import type { Decoders } from './gltf/decoders.js';
import type { GltfModel } from './gltf/load-model.js';

/** A parsed level file, and where the files that it names come from. */
export interface LevelSource {
  /** Of the level file. For a bare glTF it is made up, beside the model. */
  address: string;
  file: LevelFile;
  read: ReadFile;
}

export interface LoadLevelOptions extends SliceOptions {
  /** Where the search for a spawn runs. Default: on this thread. */
  pool?: Pool;
  /** Of its model's meshes and images. Default: the browser's. */
  decoders?: Decoders;
}

/** The number of files is not known in advance, so each fills this fraction of what is left of the bar. */
const PROGRESS_PER_FILE = 0.6;

/**
 * How long a model's file is tried again, after which a texture is left out. The model's own host has just answered,
 * so a failure there is likely a cut. Another host may be long gone.
 */
export const SIDE_FILE_WAIT_MS = { ownHost: 30_000, otherHost: 4000 };

/** Loads a level's model, and builds and fits the level. A file that cannot be used rejects with a `FileError`. */
export async function loadLevel(
  { address, file, read }: LevelSource,
  { signal, onProgress, pool = LOCAL_POOL, decoders }: LoadLevelOptions = {},
): Promise<Level> {
  let done = 0;

  function readFile(url: URL): Promise<Bytes> {
    const start = done;
    const report = (loaded: number, total = Number.POSITIVE_INFINITY): void => {
      done = Math.max(done, start + (1 - start) * PROGRESS_PER_FILE * (loaded / total));
      onProgress?.(done);
    };
    return read(url.href, { signal, onProgress: report });
  }

  function readSideFile(url: URL, model: URL): Promise<Bytes> {
    const limitMs = url.origin === model.origin ? SIDE_FILE_WAIT_MS.ownHost : SIDE_FILE_WAIT_MS.otherHost;
    return retries.keepTrying(() => readFile(url), { signal, limitMs });
  }

  async function readModel(url: URL): Promise<GltfModel> {
    const [{ loadModel }, bytes] = await Promise.all([import('./gltf/load-model.js'), readFile(url)]);
    return loadModel(bytes, nameAt(url), (uri) => readSideFile(resolve(uri, url), url), signal, decoders);
  }

  const modelUrl = file.model ? resolve(file.model, address) : undefined;
  let model: GltfModel | undefined;
  try {
    if (modelUrl) model = await readModel(modelUrl);
    const building = buildLevel(file, nameAt(address), model?.scene, (uri) => resolve(uri, address).href);
    const level = await runInSlices(building, { signal });
    level.warnings.push(...(model?.warnings ?? []));
    await fitLevel(level, file, nameAt(modelUrl ?? address), { pool, signal });
    onProgress?.(1);
    return level;
  } catch (error) {
    if (model) disposeTree(model.scene);
    signal?.throwIfAborted();
    throw error;
  }
}
