import { Document, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { BoxGeometry, PlaneGeometry, SphereGeometry } from 'three';

/** A box that stands on `[x, y, z]`. */
export const block = ([x, y, z], [width, height, depth], name = '') => ({
  name,
  geometry: new BoxGeometry(width, height, depth).translate(x, y + height / 2, z),
});

export const ground = (size, name = '') => block([0, -0.2, 0], [size, 0.2, size], name);

/** Walls with a doorway, and furniture. */
export const openRoom = () => [
  ground(6),
  block([-3, 0, 0], [0.15, 2.6, 6]),
  block([3, 0, 0], [0.15, 2.6, 6]),
  block([0, 0, -3], [6, 2.6, 0.15]),
  block([-0.6, 0, 3], [4.8, 2.6, 0.15]),
  block([0, 0, 0], [1.4, 0.75, 0.8]),
  block([-2, 0, -2], [0.5, 0.9, 0.5]),
];

export const room = () => [...openRoom(), block([0, 2.6, 0], [7, 0.2, 7])];

export const house = () => [...room(), block([0, -0.25, 0], [30, 0.2, 30])];

/** Sixteen buildings, the tallest `tallest` high. */
export const city = (tallest = 24) => [
  ground(110),
  ...Array.from({ length: 16 }, (_, i) =>
    block([(i % 4) * 26 - 39, 0, Math.floor(i / 4) * 26 - 39], [18, tallest * (1 - ((i * 7) % 16) / 24), 18]),
  ),
];

export function mountains() {
  const geometry = new PlaneGeometry(4000, 4000, 40, 40).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) {
    position.setY(i, 200 * Math.sin(position.getX(i) / 500) * Math.cos(position.getZ(i) / 600));
  }
  return [{ geometry }];
}

export const skySphere = (radius) => ({
  name: 'Backdrop',
  geometry: new SphereGeometry(radius).scale(-1, 1, 1),
});

/** A glTF document of parts with no normals or materials, its vertices in `1 / perMetre` metres. */
export function toDocument(parts, { perMetre = 1, at = [0, 0, 0] } = {}) {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  for (const { name, geometry } of parts) {
    const { position, uv } = geometry.attributes;
    const primitive = document
      .createPrimitive()
      .setAttribute(
        'POSITION',
        accessor(
          'VEC3',
          position.array.map((value) => value * perMetre),
        ),
      )
      .setAttribute('TEXCOORD_0', accessor('VEC2', uv.array))
      .setIndices(accessor('SCALAR', geometry.index.array));
    const mesh = document.createMesh().addPrimitive(primitive);
    scene.addChild(document.createNode(name).setMesh(mesh).setTranslation(at));
  }
  return document;
}

export const toGlb = (document, encoders = {}) =>
  new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders).writeBinary(document);
