import {
  BufferAttribute,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  type Matrix4,
  type Mesh,
  type TypedArray,
} from 'three';
import { type Copier, createCopier } from '../../core/copier.js';
import type { Pool } from '../../core/pool.js';
import { finish, runInSlices } from '../../core/slices.js';
import type { Task } from '../../core/task.js';
import { bakeData } from './bake.js';
import { chunks } from './chunks.js';
import { type MeshData, type Placement, type Range, readMesh } from './mesh-data.js';
import { posedPositions } from './pose.js';
import type { Triangles } from './triangles.js';

/** `MeshData` as it crosses to a worker, where a material is its number. */
interface PackedMesh {
  position: { array: TypedArray; stride: number; offset: number; normalized: boolean };
  index?: TypedArray;
  placements: Placement[];
  ranges: Map<number, Range[]>;
  transform: Pick<Matrix4, 'elements'>;
}

/** A smaller mesh is done sooner than a worker answers. */
const FEWEST_TRIANGLES = 20_000;
/** More placements than this take longer than a slice to send. */
const MOST_PLACEMENTS = 4000;

export const cutUpTask: Task<PackedMesh, Map<number, Triangles[]>> = {
  name: 'cut up a mesh',
  run({ position: { array, stride, offset, normalized }, index, transform, ...rest }, { transfer }) {
    const position = new InterleavedBufferAttribute(
      new InterleavedBuffer(array, stride),
      3,
      offset,
      normalized,
    );
    const data = { ...rest, position, index: index ? new BufferAttribute(index, 1) : null };
    const cut = new Map<number, Triangles[]>();
    for (const [material, triangles] of finish(bakeData(data, transform))) {
      const pieces = [...chunks(triangles)].filter((piece) => piece !== undefined);
      for (const { positions, indices, corners, copyOf } of pieces)
        transfer(positions.buffer, indices.buffer, corners.buffer, copyOf.buffer);
      cut.set(material, pieces);
    }
    return cut;
  },
};

/**
 * Bakes a mesh and cuts it into chunks, on `pool`. Gives undefined for a mesh that
 * is better done in place.
 */
export function cutUp(
  pool: Pool,
  mesh: Mesh,
  transform: Matrix4,
  signal?: AbortSignal,
): Promise<Map<Material, Triangles[]>> | undefined {
  const data = readMesh(mesh);
  return isWorthSending(data) ? send(pool, data, transform.clone(), signal) : undefined;
}

async function send(
  pool: Pool,
  data: MeshData<Material>,
  transform: Matrix4,
  signal?: AbortSignal,
): Promise<Map<Material, Triangles[]>> {
  const { pose, index, placements, ranges } = data;
  const position = pose
    ? await runInSlices(posedPositions(pose, data.position.count), { signal })
    : data.position;
  const { stride, offset } =
    'data' in position
      ? { stride: position.data.stride, offset: position.offset }
      : { stride: position.itemSize, offset: 0 };
  // Copies, as the mesh is still drawn, and a view would take its whole file along.
  const copy = createCopier(signal);
  const packed: PackedMesh = {
    position: {
      array: await copyArray(position.array, copy),
      stride,
      offset,
      normalized: position.normalized,
    },
    index: index ? await copyArray(index.array, copy) : undefined,
    placements,
    ranges: new Map([...ranges.values()].entries()),
    transform,
  };
  const transfer = [packed.position.array.buffer, ...(packed.index ? [packed.index.buffer] : [])];
  const materials = [...ranges.keys()];
  const cut = await pool.run(cutUpTask, packed, { signal, transfer });
  return new Map([...cut].map(([number, pieces]) => [materials[number], pieces]));
}

async function copyArray(array: TypedArray, copy: Copier): Promise<TypedArray> {
  const Kind = array.constructor as new (buffer: ArrayBuffer) => TypedArray;
  return new Kind(await copy([array]));
}

function isWorthSending({ position, placements }: MeshData<Material>): boolean {
  return (
    placements.length <= MOST_PLACEMENTS &&
    placements.reduce((sum, { count }) => sum + count / 3, 0) >= FEWEST_TRIANGLES &&
    // Only their own class can read half floats.
    !('isFloat16BufferAttribute' in position)
  );
}
