import { runInSlices } from '../../library/entries/internal.js';
import { nameAt, resolve } from '../files/resolve.js';
import type { Level } from '../level/build/build-level.js';
import { type LoadedNode, loadedNodes } from '../level/gltf/node-map.js';
import type { LevelSource } from '../level/load-level.js';
import { shapesToGltf } from './shapes/shapes-to-gltf.js';
import { createIo } from './write/documents.js';
import type { GltfFile } from './write/gltf-file.js';
import { readFile } from './write/read-file.js';

/** The file that gets the tags, and what its nodes are in the level. */
export interface Target {
  gltf: GltfFile;
  nodes: LoadedNode[];
  notes: string[];
}

const OWN_SHAPES = ['primitives', 'props', 'terrain', 'signs', 'targets', 'refills'] as const;

/** A level's model, or else a model that is made of its shapes. */
export async function openTarget({ address, file, read }: LevelSource, level: Level): Promise<Target> {
  const notes: string[] = [];
  const note = (text: string): void => {
    notes.push(text);
  };
  if (!file.model || !level.model) {
    const [document, nodes] = await runInSlices(shapesToGltf(level, file));
    note('The level has no model, so its own shapes were written, in flat colours and standing still.');
    const bytes = await createIo().writeBinary(document);
    return { gltf: await readFile(bytes, nameAt(address), read, note), nodes, notes };
  }
  const shapes = OWN_SHAPES.filter((key) => [file[key] ?? []].flat().length > 0);
  if (shapes.length > 0)
    note(`Only the model is written. The level file's own ${shapes.join(', ')} stay in it.`);
  const url = resolve(file.model, address);
  const gltf = await readFile(await read(url.href), nameAt(url), (uri) => read(resolve(uri, url).href), note);
  if ((gltf.json.scenes?.length ?? 0) > 1)
    note('The file has several scenes, and only its default one is tagged.');
  return { gltf, nodes: loadedNodes.get(level.model) ?? [], notes };
}
