import { type Document, Format, GLB_BUFFER, type GLTF, Logger, WebIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import {
  append,
  appendView,
  DRACO,
  dracoOf,
  type GltfFile,
  type GltfJson,
  MESHOPT,
  meshoptOf,
  primitivesOf,
  toFile,
} from './gltf-file.js';
import { layOut } from './pack-file.js';

/** Starts one of Draco's two modules, wherever this platform keeps them. */
export type LoadDraco = (kind: 'decoder' | 'encoder') => Promise<unknown>;

/** Carries geometry between a file and glTF-Transform, which unpacks, cuts and compresses it. */
export interface Documents {
  /** A document of one primitive of the file, with its data unpacked. */
  read(primitive: GLTF.IMeshPrimitive): Promise<Document>;
  /** Adds a document's data to the file, and gives its primitives, which then refer to that. */
  graft(document: Document): Promise<GLTF.IMeshPrimitive[]>;
}

export function createIo(): WebIO {
  return new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
}

export function createDocuments(file: GltfFile, loadDraco: LoadDraco): Documents {
  const used = file.json.extensionsUsed ?? [];
  const meshoptName = MESHOPT.find((name) => used.includes(name));
  let starting: Promise<WebIO> | undefined;

  async function start(): Promise<WebIO> {
    const io = createIo().registerExtensions([KHRDracoMeshCompression, EXTMeshoptCompression]);
    if (used.includes(DRACO)) {
      const [decoder, encoder] = await Promise.all([loadDraco('decoder'), loadDraco('encoder')]);
      io.registerDependencies({ 'draco3d.decoder': decoder, 'draco3d.encoder': encoder });
    }
    if (meshoptName) {
      const [{ MeshoptDecoder }, { MeshoptEncoder }] = await Promise.all([
        import('three/addons/libs/meshopt_decoder.module.js'),
        import('meshoptimizer/encoder'),
      ]);
      await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);
      io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder, 'meshopt.encoder': MeshoptEncoder });
    }
    return io;
  }

  return {
    async read(primitive) {
      starting ??= start();
      const part: GltfFile = { json: { asset: { version: '2.0' } }, views: [] };
      // glTF-Transform knows meshopt by its first name, and the later one has the same shape.
      const copy = copyPrimitive(primitive, file, part, MESHOPT[0]);
      part.json.meshes = [{ primitives: [copy] }];
      part.json.extensionsUsed = [...(dracoOf(copy) ? [DRACO] : []), ...(meshoptName ? [MESHOPT[0]] : [])];
      return (await starting).readJSON({ json: part.json, resources: { [GLB_BUFFER]: layOut(part) } });
    },
    async graft(document) {
      starting ??= start();
      const { json, resources } = await (await starting).writeJSON(document, { format: Format.GLB });
      const part = toFile(json, [resources[GLB_BUFFER]]);
      const views = new Map<number, number>();
      return primitivesOf(json).map((each) => copyPrimitive(each, part, file, meshoptName, views));
    },
  };
}

/** Copies a primitive's accessors and their views into another file. Its material and other extensions are left. */
function copyPrimitive(
  primitive: GLTF.IMeshPrimitive,
  from: GltfFile,
  to: GltfFile,
  meshoptName = MESHOPT[0],
  views = new Map<number, number>(),
): GLTF.IMeshPrimitive {
  const { accessors, bufferViews } = from.json as Required<GltfJson>;

  function copyView(index: number): number {
    const range = meshoptOf(bufferViews[index]);
    const view = { ...bufferViews[index], extensions: range && { [meshoptName]: { ...range } } };
    if (!views.has(index)) views.set(index, appendView(to, view, from.views[index]));
    return views.get(index) as number;
  }

  function copyAccessor(index: number): number {
    const accessor = structuredClone(accessors[index]);
    for (const holder of [accessor, accessor.sparse?.indices, accessor.sparse?.values])
      if (holder?.bufferView !== undefined) holder.bufferView = copyView(holder.bufferView);
    return append(to.json, 'accessors', accessor);
  }

  const copyAll = (named: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(named).map(([name, index]) => [name, copyAccessor(index)]));
  const { attributes, indices, targets } = primitive;
  const draco = dracoOf(primitive);
  return {
    attributes: copyAll(attributes),
    ...(indices !== undefined && { indices: copyAccessor(indices) }),
    ...(targets && { targets: targets.map(copyAll) }),
    ...(draco && { extensions: { [DRACO]: { ...draco, bufferView: copyView(draco.bufferView) } } }),
  };
}
