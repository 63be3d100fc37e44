import {
  type FetchOptions,
  fetchBytes,
  LOCAL_POOL,
  type Pool,
  readJson,
  runInSlices,
} from '../../library/entries/internal.js';
import { nameAt, resolve } from '../files/resolve.js';
import { buildLevel, type Level } from './build/build-level.js';
import { disposeTree } from './build/dispose.js';
import { fitLevel } from './fit/fit-level.js';
import { type LevelFile, levelSchema } from './format/schema.js';
import { isGltf } from './gltf/gltf-bytes.js';
import type { GltfModel } from './gltf/load-model.js';

export type { Level };

export interface LoadLevelOptions {
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the progress, which rises from 0 to 1. */
  onProgress?: (progress: number) => void;
  /** Where the search for a spawn runs. Default: on this thread. */
  pool?: Pool;
  /** Reads the level and every file that it names. Default `fetchBytes`. */
  read?: (url: string, options: FetchOptions) => Promise<Uint8Array<ArrayBuffer>>;
}

/** The number of files is not known in advance, so each fills this fraction of what is left of the bar. */
const PROGRESS_PER_FILE = 0.6;

/**
 * Loads a level file, or a .glb or .gltf as if a level file named it as its model.
 * A file that cannot be used rejects with a `FileError`.
 *
 * @example
 * const level = await loadLevel('levels/garden.json', { onProgress: (progress) => (bar.value = progress) });
 */
export async function loadLevel(url: string | URL, options: LoadLevelOptions = {}): Promise<Level> {
  const { signal, onProgress, read = fetchBytes, pool = LOCAL_POOL } = options;
  let done = 0;

  function readFile(address: URL): Promise<Uint8Array<ArrayBuffer>> {
    const start = done;
    const report = (loaded: number, total = Number.POSITIVE_INFINITY): void => {
      done = Math.max(done, start + (1 - start) * PROGRESS_PER_FILE * (loaded / total));
      onProgress?.(done);
    };
    return read(address.href, { signal, onProgress: report });
  }

  async function readModel(address: URL, bytes?: Uint8Array): Promise<GltfModel> {
    const [{ loadModel }, content] = await Promise.all([
      import('./gltf/load-model.js'),
      bytes ?? readFile(address),
    ]);
    return loadModel(content, nameAt(address), (uri) => readFile(resolve(uri, address)));
  }

  const address = new URL(url, globalThis.location?.href);
  const fileName = nameAt(address);
  let model: GltfModel | undefined;
  try {
    const bytes = await readFile(address);
    let file: LevelFile = { version: 1 };
    if (isGltf(bytes, fileName)) model = await readModel(address, bytes);
    else file = readJson(bytes, fileName, levelSchema);
    if (file.model) model = await readModel(resolve(file.model, address));
    const building = buildLevel(file, fileName, model?.scene, (uri) => resolve(uri, address).href);
    const level = await runInSlices(building, { signal });
    level.warnings.push(...(model?.warnings ?? []));
    const name = file.model ? nameAt(resolve(file.model, address)) : fileName;
    await fitLevel(level, file, name, model?.scene, { pool, signal });
    onProgress?.(1);
    return level;
  } catch (error) {
    if (model) disposeTree(model.scene);
    signal?.throwIfAborted();
    throw error;
  }
}
