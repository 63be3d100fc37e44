import type { Triangle } from 'three';

/** One appearance of a geometry: a plain mesh has one, an instanced or batched mesh many. */
export interface Copy {
  /** Its id in an instanced or batched mesh. */
  instance?: number;
  /** Whether its transform turned it inside out, so that each second and third corner were swapped. */
  mirrored: boolean;
}

/** Indexed triangles that remember where in their mesh they came from. */
export interface Triangles {
  /** Three numbers to a vertex. */
  positions: Float32Array;
  /** Three to a triangle, anticlockwise from the front. */
  indices: Uint32Array;
  /** For each triangle, the place of its first corner in the mesh's geometry. */
  corners: Uint32Array;
  /** For each triangle, its place in `copies`. */
  copyOf: Uint32Array;
  copies: Copy[];
}

export function readTriangle({ positions, indices }: Triangles, number: number, target: Triangle): Triangle {
  target.a.fromArray(positions, 3 * indices[3 * number]);
  target.b.fromArray(positions, 3 * indices[3 * number + 1]);
  target.c.fromArray(positions, 3 * indices[3 * number + 2]);
  return target;
}

/** The number of every triangle. */
export function everyTriangle({ corners }: Triangles): Uint32Array {
  return corners.map((_, number) => number);
}

/** Copies out the triangles with these numbers, and only the vertices that they use. */
export function pickTriangles(from: Triangles, numbers: Uint32Array): Triangles {
  const renumbered = new Map<number, number>();
  const indices = new Uint32Array(3 * numbers.length);
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = from.indices[3 * numbers[Math.floor(corner / 3)] + (corner % 3)];
    indices[corner] = renumbered.get(vertex) ?? renumbered.size;
    if (indices[corner] === renumbered.size) renumbered.set(vertex, renumbered.size);
  }
  const positions = new Float32Array(3 * renumbered.size);
  renumbered.forEach((to, vertex) => {
    for (let axis = 0; axis < 3; axis++) positions[3 * to + axis] = from.positions[3 * vertex + axis];
  });
  return {
    positions,
    indices,
    corners: numbers.map((number) => from.corners[number]),
    copyOf: numbers.map((number) => from.copyOf[number]),
    copies: from.copies,
  };
}

/** The triangles of each copy, by its place in `copies`. */
export function splitByCopy(triangles: Triangles): Map<number, Triangles> {
  const { copyOf } = triangles;
  const numbers = everyTriangle(triangles);
  const split = new Map<number, Triangles>();
  for (let start = 0, end = 1; start < copyOf.length; end++) {
    if (copyOf[end] === copyOf[start]) continue;
    split.set(copyOf[start], pickTriangles(triangles, numbers.subarray(start, end)));
    start = end;
  }
  return split;
}
