import { everyTriangle, pickTriangles, type Triangles } from './triangles.js';

/** Rapier builds a mesh's tree in one call, which takes about 10 ms at this size. */
const CHUNK_TRIANGLES = 8192;

/**
 * Cuts triangles into compact, self-contained chunks. Between chunks it yields nothing wherever
 * the caller may pause.
 */
export function* chunks(triangles: Triangles): Generator<Triangles | undefined> {
  const pending = [everyTriangle(triangles)];
  for (let run = pending.pop(); run; run = pending.pop()) {
    if (run.length <= CHUNK_TRIANGLES) {
      yield pickTriangles(triangles, run);
      continue;
    }
    const { axis, middle } = widestAxis(triangles, run);
    yield;
    const below = partition(triangles, run, axis, middle);
    // Triangles that fan out from one vertex cannot be told apart by place.
    const cut = below > 0 && below < run.length ? below : Math.floor(run.length / 2);
    pending.push(run.subarray(0, cut), run.subarray(cut));
    yield;
  }
}

/** A triangle's first corner stands for its place. */
function widestAxis({ positions, indices }: Triangles, run: Uint32Array): { axis: number; middle: number } {
  let widest = { axis: 0, middle: 0, width: -1 };
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < run.length; at++) {
      const value = positions[3 * indices[3 * run[at]] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > widest.width) widest = { axis, middle: (low + high) / 2, width: high - low };
  }
  return widest;
}

/** Moves the triangles below `middle` to the front of `run`, and returns where they end. */
function partition(
  { positions, indices }: Triangles,
  run: Uint32Array,
  axis: number,
  middle: number,
): number {
  let end = 0;
  for (let at = 0; at < run.length; at++) {
    const number = run[at];
    if (positions[3 * indices[3 * number] + axis] >= middle) continue;
    run[at] = run[end];
    run[end++] = number;
  }
  return end;
}
