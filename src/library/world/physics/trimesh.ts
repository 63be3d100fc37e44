import { ColliderDesc, type TriMeshFlags } from '@dimforge/rapier3d-compat';
import type { Triangles } from '../../ground/geometry/triangles.js';

/** Rapier works in single precision. Its contacts are exact to 400 m along an edge, and metres out by 2 km. */
const LONGEST_EDGE_METRES = 256;
/** Halving stops before a collider has more, so that a vast mesh cannot exhaust memory. */
const MOST_TRIANGLES = 32_768;

type Soup = Pick<Triangles, 'positions' | 'indices'>;

/** A collider of these triangles, with the very large ones cut smaller. */
export function trimeshOf(triangles: Soup, flags?: TriMeshFlags): ColliderDesc {
  let soup = triangles;
  for (let next = halveLongEdges(soup); next; next = halveLongEdges(soup)) soup = next;
  return ColliderDesc.trimesh(soup.positions, soup.indices, flags);
}

/** Cuts each long triangle in two, across its longest edge. Undefined if there is none, or no room for more. */
function halveLongEdges({ positions, indices }: Soup): Soup | undefined {
  const newPositions: number[] = [];
  const newIndices: number[] = [];
  const kept = indices.slice();
  for (let first = 0; first < indices.length; first += 3) {
    let [edge, longest] = [-1, LONGEST_EDGE_METRES ** 2];
    for (let k = 0; k < 3; k++) {
      const a = 3 * indices[first + k];
      const b = 3 * indices[first + ((k + 1) % 3)];
      let lengthSq = 0;
      for (let axis = 0; axis < 3; axis++) lengthSq += (positions[a + axis] - positions[b + axis]) ** 2;
      if (lengthSq > longest) [edge, longest] = [k, lengthSq];
    }
    if (edge < 0) continue;
    const [a, b, c] = [0, 1, 2].map((k) => indices[first + ((edge + k) % 3)]);
    const middle = (positions.length + newPositions.length) / 3;
    for (let axis = 0; axis < 3; axis++)
      newPositions.push((positions[3 * a + axis] + positions[3 * b + axis]) / 2);
    kept.set([a, middle, c], first);
    newIndices.push(middle, b, c);
  }
  if (newIndices.length === 0 || indices.length + newIndices.length > 3 * MOST_TRIANGLES) return undefined;
  return {
    positions: Float32Array.from([...positions, ...newPositions]),
    indices: Uint32Array.from([...kept, ...newIndices]),
  };
}
