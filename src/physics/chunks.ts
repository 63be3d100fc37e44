import type { Triangles } from './bake.js';

/** Rapier builds a mesh's tree in one call, which takes about 10 ms at this size. */
const CHUNK_TRIANGLES = 8192;

/**
 * Cuts triangles into compact, self-contained chunks. Between chunks it yields nothing wherever
 * the caller may pause. Reorders `indices`.
 */
export function* chunks({ positions, indices }: Triangles): Generator<Triangles | undefined> {
  const pending = [indices];
  for (let run = pending.pop(); run; run = pending.pop()) {
    if (run.length <= 3 * CHUNK_TRIANGLES) {
      yield compact(positions, run);
      continue;
    }
    const { axis, middle } = widestAxis(positions, run);
    yield;
    const below = partition(positions, run, axis, middle);
    // Triangles that fan out from one vertex cannot be told apart by place.
    const cut = below > 0 && below < run.length ? below : 3 * Math.floor(run.length / 6);
    pending.push(run.subarray(0, cut), run.subarray(cut));
    yield;
  }
}

/** A triangle's first corner stands for its place. */
function widestAxis(positions: Float32Array, indices: Uint32Array): { axis: number; middle: number } {
  let widest = { axis: 0, middle: 0, width: -1 };
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let corner = 0; corner < indices.length; corner += 3) {
      const value = positions[3 * indices[corner] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > widest.width) widest = { axis, middle: (low + high) / 2, width: high - low };
  }
  return widest;
}

/** Moves the triangles below `middle` to the front, and returns where they end. */
function partition(positions: Float32Array, indices: Uint32Array, axis: number, middle: number): number {
  let end = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    if (positions[3 * indices[corner] + axis] >= middle) continue;
    for (let k = 0; k < 3; k++, end++) {
      const held = indices[end];
      indices[end] = indices[corner + k];
      indices[corner + k] = held;
    }
  }
  return end;
}

/** Copies out only the vertices that `indices` uses. */
export function compact(positions: Float32Array, indices: Uint32Array): Triangles {
  const renumbered = new Map<number, number>();
  const ownIndices = indices.map((vertex) => {
    const known = renumbered.get(vertex);
    if (known !== undefined) return known;
    renumbered.set(vertex, renumbered.size);
    return renumbered.size - 1;
  });
  const ownPositions = new Float32Array(3 * renumbered.size);
  renumbered.forEach((to, from) => {
    for (let axis = 0; axis < 3; axis++) ownPositions[3 * to + axis] = positions[3 * from + axis];
  });
  return { positions: ownPositions, indices: ownIndices };
}
