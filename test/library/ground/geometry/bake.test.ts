import {
  BoxGeometry,
  InstancedMesh,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Triangle,
} from 'three';
import { expect, test } from 'vitest';
import { finish } from '../../../../src/library/core/slices.js';
import { bake } from '../../../../src/library/ground/geometry/bake.js';
import { chunks } from '../../../../src/library/ground/geometry/chunks.js';
import { readTriangle } from '../../../../src/library/ground/geometry/triangles.js';

const material = (name) => new MeshBasicMaterial({ name });
const floor = () => new PlaneGeometry(2, 2, 110, 110).rotateX(-Math.PI / 2);

function quantised() {
  const geometry = floor().toNonIndexed();
  const { position } = geometry.attributes;
  const packed = new InterleavedBufferAttribute(
    new InterleavedBuffer(new Int16Array(4 * position.count), 4),
    3,
    1,
    true,
  );
  for (let at = 0; at < position.count; at++) packed.setXYZ(at, position.getX(at), 0, position.getZ(at));
  return new Mesh(geometry.setAttribute('position', packed));
}

function instanced() {
  const mesh = new InstancedMesh(floor(), material('wood'), 2);
  mesh.setMatrixAt(1, new Matrix4().makeScale(-1, 1, 1).setPosition(5, 0, 0));
  return mesh;
}

test.each([
  ['quantised and interleaved', quantised, 24_200, 4],
  ['instanced and mirrored', instanced, 48_400, 8],
  [
    'of several materials',
    () => new Mesh(new BoxGeometry(1, 1, 1, 44, 44, 44), [...'abcdef'].map(material)),
    23_232,
    6,
  ],
])('a mesh that is %s keeps every triangle through baking and cutting', (_, make, count, squareMetres) => {
  const baked = finish(bake(make(), new Matrix4().makeRotationY(1).setPosition(1, 2, 3)));
  const pieces = [...baked.values()].flatMap((triangles) => [...chunks(triangles)].filter(Boolean));
  const areas = pieces.flatMap((piece) =>
    Array.from(piece.corners, (_, number) => readTriangle(piece, number, new Triangle()).getArea()),
  );
  expect(areas).toHaveLength(count);
  expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(squareMetres, 3);
});
