import { crc32, deflateSync } from 'node:zlib';
import { Document, NodeIO } from '@gltf-transform/core';

/** A green PNG. At one bit a pixel even a huge one is quick to make, and a browser decodes it to the usual 32. */
export function greenPng(width, height = width) {
  function chunk(type, data) {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 1, 3, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk('PLTE', Buffer.from([0, 255, 0])),
    chunk('IDAT', deflateSync(Buffer.alloc(height * (1 + Math.ceil(width / 8))), { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A 20 m floor of one strip for each of `images`, which are bytes by name. */
export function texturedFloor(images) {
  const document = new Document();
  const buffer = document.createBuffer().setURI('floor.bin');
  const scene = document.createScene();
  const floats = (type, values) =>
    document.createAccessor('', buffer).setType(type).setArray(Float32Array.from(values));
  const corners = [0, 0, 0, 1, 1, 0, 1, 0, 0, 1, 1, 1];
  const width = 20 / Object.keys(images).length;
  for (const [i, [name, bytes]] of Object.entries(images).entries()) {
    const texture = document.createTexture(name).setURI(name).setMimeType('image/png').setImage(bytes);
    const positions = corners.flatMap((value, at) =>
      at % 2 ? 20 * value - 10 : [(i + value) * width - 10, 0],
    );
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', floats('VEC3', positions))
      .setAttribute('TEXCOORD_0', floats('VEC2', corners))
      .setMaterial(document.createMaterial().setMetallicFactor(0).setBaseColorTexture(texture));
    scene.addChild(document.createNode(`Floor${i}`).setMesh(document.createMesh().addPrimitive(primitive)));
  }
  return document;
}

export const texturedGlb = (images) => new NodeIO().writeBinary(texturedFloor(images));
