import { zipSync } from 'fflate';

export const encode = (value) =>
  value instanceof Uint8Array
    ? value
    : new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value));

export const held = (files) => Object.entries(files).map(([path, value]) => ({ path, bytes: encode(value) }));

export const zip = (files, options = {}) =>
  zipSync(Object.fromEntries(held(files).map(({ path, bytes }) => [path, bytes])), options);

export const FLOOR_BIN = new Uint8Array(
  new Float32Array([-9, 0, -9, -9, 0, 9, 9, 0, 9, -9, 0, -9, 9, 0, 9, 9, 0, -9]).buffer,
);

/** A square floor of one material, named `Deck`. */
export function floorModel(bufferUri = 'floor.bin', imageUri = undefined) {
  return {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      { name: 'Deck', ...(imageUri && { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }) },
    ],
    ...(imageUri && { textures: [{ source: 0 }], images: [{ uri: imageUri }] }),
    accessors: [
      { bufferView: 0, componentType: 5126, count: 6, type: 'VEC3', min: [-9, 0, -9], max: [9, 0, 9] },
    ],
    bufferViews: [{ buffer: 0, byteLength: 72 }],
    buffers: [{ uri: bufferUri, byteLength: 72 }],
  };
}

export const bankOf = (...variants) => ({ version: 1, surfaces: { stone: { walk: { variants } } } });

/** A .glb around JSON that is already bytes, in whatever encoding. */
export function glb(json, binary) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const text = Buffer.concat([json, Buffer.alloc(-json.length & 3, ' ')]);
  const chunks = Buffer.concat([
    words(text.length),
    Buffer.from('JSON'),
    text,
    words(binary.length),
    Buffer.from('BIN\0'),
    binary,
  ]);
  return new Uint8Array(Buffer.concat([Buffer.from('glTF'), words(2, 12 + chunks.length), chunks]));
}
