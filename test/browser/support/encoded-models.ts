import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
  KHRTextureBasisu,
} from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { encodeToKTX2 } from 'ktx2-encoder';
import { MeshoptEncoder } from 'meshoptimizer';
import sharp from 'sharp';
import { createDefaultContainer, KHR_DF_MODEL_UASTC, write } from 'three/addons/libs/ktx-parse.module.js';
import { block, toDocument, toGlb } from '../../sandbox/level/scenes.js';

/** A KTX2 file of one UASTC block, in the mode that holds a single colour: green. */
function greenUastc() {
  const levelData = new Uint8Array(16);
  new DataView(levelData.buffer).setBigUint64(0, 0x17n | (0xff00ff00n << 5n), true);
  const container = { ...createDefaultContainer(), pixelWidth: 4, pixelHeight: 4, levelCount: 1 };
  container.levels = [{ levelData, uncompressedByteLength: 16 }];
  const sample = { bitOffset: 0, bitLength: 127, channelType: 0, samplePosition: [0, 0, 0, 0] };
  Object.assign(container.dataFormatDescriptor[0], {
    colorModel: KHR_DF_MODEL_UASTC,
    texelBlockDimension: [3, 3, 0, 0],
    bytesPlane: [16, 0, 0, 0, 0, 0, 0, 0],
    samples: [{ ...sample, sampleLower: 0, sampleUpper: 0xffffffff }],
  });
  return write(container);
}

/** A KTX2 file of green with mipmaps, in ETC1S: Basis Universal's other format, with its shared codebooks. */
export function greenEtc1s() {
  const [width, height] = [16, 16];
  const data = Uint8Array.from({ length: 4 * width * height }, (_, i) => (i % 2) * 255);
  const imageDecoder = async () => ({ width, height, data });
  return encodeToKTX2(data, {
    isUASTC: false,
    needSupercompression: false,
    generateMipmap: true,
    imageDecoder,
  });
}

/** Green as a PNG, a JPEG, a WebP and a KTX2 image. */
export async function greenImages() {
  const green = () => sharp({ create: { width: 16, height: 16, channels: 3, background: '#00ff00' } });
  const encoded = [
    green().png().toBuffer(),
    green().jpeg().toBuffer(),
    green().webp().toBuffer(),
    greenEtc1s(),
  ];
  return (await Promise.all(encoded)).map((bytes, at) => ({
    type: `image/${['png', 'jpeg', 'webp', 'ktx2'][at]}`,
    bytes: new Uint8Array(bytes),
  }));
}

const paint = (Extension, type, makeImage) => async (document, material, _, given) => {
  document.createExtension(Extension).setRequired(true);
  const texture = document
    .createTexture()
    .setMimeType(type)
    .setImage(await makeImage(given));
  material.setBaseColorFactor([1, 1, 1, 1]).setBaseColorTexture(texture);
};

const ENCODINGS = {
  quantised(document, _, node) {
    document.createExtension(KHRMeshQuantization).setRequired(true);
    const position = node.getMesh().listPrimitives()[0].getAttribute('POSITION');
    position.setArray(Int16Array.from(position.getArray(), (value) => (value / 16) * 32767));
    position.setNormalized(true);
    node.setScale([16, 16, 16]);
  },
  instanced(document, _, node) {
    const offsets = document.createAccessor().setType('VEC3').setBuffer(document.getRoot().listBuffers()[0]);
    offsets.setArray(new Float32Array([-10, 5, 0, 10, 5, 0]));
    const extension = document.createExtension(EXTMeshGPUInstancing).setRequired(true);
    const instances = extension.createInstancedMesh().setAttribute('TRANSLATION', offsets);
    node.setTranslation([0, -5, 0]).setExtension(extension.extensionName, instances);
  },
  webp: paint(EXTTextureWebP, 'image/webp', ({ greenWebp }) => greenWebp),
  meshopt: (document) => document.createExtension(EXTMeshoptCompression).setRequired(true),
  draco: (document) => document.createExtension(KHRDracoMeshCompression).setRequired(true),
  uastc: paint(KHRTextureBasisu, 'image/ktx2', greenUastc),
  etc1s: paint(KHRTextureBasisu, 'image/ktx2', greenEtc1s),
};

/** A .glb of a green wooden floor whose top is 2 m up only if it is decoded rightly. */
export async function encodedModel(encoding, given = {}) {
  const document = toDocument([block([0, 1, 0], [20, 1, 20], 'Floor_wood')]);
  const material = document.createMaterial().setBaseColorFactor([0, 1, 0, 1]);
  const [node] = document.getRoot().listNodes();
  node.getMesh().listPrimitives()[0].setMaterial(material);
  await ENCODINGS[encoding](document, material, node, given);
  await MeshoptEncoder.ready;
  return toGlb(document, {
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.encoder': MeshoptEncoder,
  });
}

/** That floor in each encoding. */
export async function encodedModels(greenWebp) {
  const models = new Map();
  for (const name of Object.keys(ENCODINGS)) models.set(name, await encodedModel(name, { greenWebp }));
  return models;
}
