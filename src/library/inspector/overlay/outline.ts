import { Vector3 } from 'three';
import type { Work } from '../../core/slices.js';
import { middleOf } from '../survey/cells.js';

export type Edge = [Vector3, Vector3];

const VERTICES_A_PAUSE = 1500;
/** An edge was halved no more often than this. */
const MOST_HALVINGS = 16;

const keyOf = ({ x, y, z }: Vector3): string => `${x} ${y} ${z}`;

/** The edges that only one of these triangles has. A cell's edge may meet those of several smaller ones. */
export function* findBoundary(soups: readonly Float32Array[]): Work<Edge[]> {
  const open = new Map<string, Edge>();

  function toggle(a: Vector3, b: Vector3, edges: Map<string, Edge>): void {
    const key = [keyOf(a), keyOf(b)].sort().join();
    if (!edges.delete(key)) edges.set(key, [a, b]);
  }

  for (const positions of soups) {
    for (let at = 0; at < positions.length; at += 9) {
      const corners = [0, 3, 6].map((offset) => new Vector3().fromArray(positions, at + offset));
      for (let side = 0; side < 3; side++) toggle(corners[side], corners[(side + 1) % 3], open);
      if (at % (3 * VERTICES_A_PAUSE) === 0) yield;
    }
  }

  const ends = new Set([...open.values()].flat().map(keyOf));
  const boundary = new Map<string, Edge>();
  function split(a: Vector3, b: Vector3, halvings: number): void {
    const middle = middleOf(a, b);
    if (halvings === MOST_HALVINGS || middle.equals(a) || middle.equals(b) || !ends.has(keyOf(middle))) {
      toggle(a, b, boundary);
      return;
    }
    split(a, middle, halvings + 1);
    split(middle, b, halvings + 1);
  }
  let count = 0;
  for (const [a, b] of open.values()) {
    split(a, b, 0);
    if (++count % VERTICES_A_PAUSE === 0) yield;
  }
  return [...boundary.values()];
}

/** Level strips along edges, as triangles. A line is one pixel wide in every renderer, which is too thin to see. */
export function ribbonsAlong(edges: readonly Edge[], widthMetres: number, up: Vector3): Float32Array {
  const positions = new Float32Array(18 * edges.length);
  const [along, across, corner] = [new Vector3(), new Vector3(), new Vector3()];
  const QUAD = [0, 1, 2, 2, 1, 3];
  for (const [number, edge] of edges.entries()) {
    along.subVectors(edge[1], edge[0]).setLength(widthMetres / 2);
    across.crossVectors(along, up).setLength(widthMetres / 2);
    for (const [at, index] of QUAD.entries()) {
      const end = index >> 1;
      corner
        .copy(edge[end])
        .addScaledVector(along, end - 0.5)
        .addScaledVector(across, index % 2 ? 1 : -1);
      corner.toArray(positions, 18 * number + 3 * at);
    }
  }
  return positions;
}

const CIRCLE_SIDES = 24;

/** The edges of a level circle. */
export function circleAround(centre: Vector3, radiusMetres: number, up: Vector3): Edge[] {
  const spoke = new Vector3(up.y, up.z, up.x).cross(up).setLength(radiusMetres);
  const at = (side: number): Vector3 =>
    spoke
      .clone()
      .applyAxisAngle(up, (2 * Math.PI * side) / CIRCLE_SIDES)
      .add(centre);
  return Array.from({ length: CIRCLE_SIDES }, (_, side) => [at(side), at(side + 1)]);
}
