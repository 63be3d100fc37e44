import {
  BoxGeometry,
  Group,
  InstancedMesh,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
} from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bake } from '../../../../src/library/ground/geometry/bake.js';
import { chunks } from '../../../../src/library/ground/geometry/chunks.js';
import { cutUp } from '../../../../src/library/ground/geometry/cut-up.js';
import { createWorld, setWorldPool } from '../../../../src/library/world/world.js';

/** Sends input and output as a worker would. */
const pool = {
  run: vi.fn(async (task, input, { transfer }) => {
    const moved = [];
    const context = { transfer: (...buffers) => moved.push(...buffers) };
    return structuredClone(task.run(structuredClone(input, { transfer }), context), { transfer: moved });
  }),
};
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
  ['quantised and interleaved', quantised],
  ['instanced and mirrored', instanced],
  ['of several materials', () => new Mesh(new BoxGeometry(1, 1, 1, 44, 44, 44), [...'abcdef'].map(material))],
])('a mesh that is %s is cut on a worker as it is in place', async (_, make) => {
  const mesh = make();
  const transform = new Matrix4().makeRotationY(1).setPosition(1, 2, 3);
  const sent = await cutUp(pool, mesh, transform);
  const baking = bake(mesh, transform);
  let baked = baking.next();
  while (!baked.done) baked = baking.next();
  const text = (cut) => JSON.stringify(cut.map(([{ uuid }, pieces]) => [uuid, [...pieces].filter(Boolean)]));
  expect(sent.size).toBeGreaterThan(0);
  expect(text([...sent]) === text([...baked.value].map(([key, each]) => [key, chunks(each)]))).toBe(true);
});

test('a world sends only its large meshes to the pool, and reports a failure there', async () => {
  setWorldPool(pool);
  onTestFinished(() => setWorldPool(undefined));
  pool.run.mockClear();
  const root = new Group().add(
    new Mesh(floor(), material('grass')),
    new Mesh(new BoxGeometry(), material('wood')).translateX(5),
  );
  const world = await createWorld(root);
  expect(pool.run).toHaveBeenCalledOnce();
  expect([0, 5].map((x) => world.surfaceAt({ x, y: 1, z: 0.1 }).surface)).toEqual(['grass', 'wood']);
  world.dispose();
  pool.run.mockRejectedValueOnce(new Error('crashed'));
  await expect(createWorld(root)).rejects.toThrow('crashed');
});
