import { BufferAttribute, BufferGeometry, type TypedArray } from 'three';
import type { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import type { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import type { BakeOptions } from '../../../sandbox/bake/bake-level.js';
import { decodeImage } from './decode-image.js';
import { decodeKtx2 } from './decode-ktx2.js';
import { startModule } from './emscripten.js';

// biome-ignore lint/suspicious/noExplicitAny: Draco's module has no types
type Draco = any;

/** Draco's name for each kind of array that GLTFLoader may ask for. */
const DRACO_TYPES: Record<string, [name: string, make: new (buffer: ArrayBuffer) => TypedArray]> = {
  Int8Array: ['DT_INT8', Int8Array],
  Uint8Array: ['DT_UINT8', Uint8Array],
  Int16Array: ['DT_INT16', Int16Array],
  Uint16Array: ['DT_UINT16', Uint16Array],
  Uint32Array: ['DT_UINT32', Uint32Array],
  Float32Array: ['DT_FLOAT32', Float32Array],
};

const modules = new Map<string, Promise<Draco>>();

function loadDraco(kind: 'decoder' | 'encoder'): Promise<Draco> {
  if (!modules.has(kind)) modules.set(kind, startModule(kind));
  return modules.get(kind) as Promise<Draco>;
}

function decodeDraco(
  draco: Draco,
  buffer: ArrayBuffer,
  ids: Record<string, number>,
  types: Record<string, string>,
): BufferGeometry {
  const [decoder, mesh] = [new draco.Decoder(), new draco.Mesh()];

  function copyOut(
    type: string,
    length: number,
    fill: (byteLength: number, pointer: number) => void,
  ): TypedArray {
    const [, Values] = DRACO_TYPES[type];
    const byteLength = length * new Values(new ArrayBuffer(0)).BYTES_PER_ELEMENT;
    const pointer = draco._malloc(byteLength);
    fill(byteLength, pointer);
    const values = new Values(draco.HEAPU8.slice(pointer, pointer + byteLength).buffer);
    draco._free(pointer);
    return values;
  }

  try {
    const status = decoder.DecodeArrayToMesh(new Int8Array(buffer), buffer.byteLength, mesh);
    if (!status.ok()) throw new Error(`Draco decoding failed: ${status.error_msg()}`);
    const geometry = new BufferGeometry();
    for (const [name, id] of Object.entries(ids)) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      const size = attribute.num_components();
      const values = copyOut(types[name], size * mesh.num_points(), (...place) =>
        decoder.GetAttributeDataArrayForAllPoints(
          mesh,
          attribute,
          draco[DRACO_TYPES[types[name]][0]],
          ...place,
        ),
      );
      geometry.setAttribute(name, new BufferAttribute(values, size));
    }
    const indices = copyOut('Uint32Array', 3 * mesh.num_faces(), (...place) =>
      decoder.GetTrianglesUInt32Array(mesh, ...place),
    );
    return geometry.setIndex(new BufferAttribute(indices, 1));
  } finally {
    draco.destroy(mesh);
    draco.destroy(decoder);
  }
}

/** All that GLTFLoader asks of a DRACOLoader, which itself needs a browser's workers. */
const dracoLoader = {
  preload(): void {},
  decodeDracoFile(
    buffer: ArrayBuffer,
    onLoad: (geometry: BufferGeometry) => void,
    ids: Record<string, number>,
    types: Record<string, string>,
    _colorSpace: string,
    onError: (error: unknown) => void,
  ): void {
    loadDraco('decoder')
      .then((draco) => onLoad(decodeDraco(draco, buffer, ids, types)))
      .catch(onError);
  },
};

/** What a bake needs in Node to read the meshes and images that a browser reads. */
export const NODE_CODECS: Pick<BakeOptions, 'decoders' | 'loadDraco'> = {
  loadDraco,
  decoders: {
    decodeImage,
    decodeKtx2,
    async attach(loader) {
      const { MeshoptDecoder } = await import('three/addons/libs/meshopt_decoder.module.js');
      loader.setKTX2Loader({} as KTX2Loader);
      loader.setDRACOLoader(dracoLoader as unknown as DRACOLoader).setMeshoptDecoder(MeshoptDecoder);
    },
    dispose() {},
  },
};
