import { type Material, Matrix4, type Mesh, Vector3 } from 'three';
import { overlap, placementsOf, rangesByMaterial } from './mesh-data.js';
import type { Copy, Triangles } from './triangles.js';

/** Vertices or triangle corners handled between pauses; a multiple of three. */
const BATCH = 30_000;
const PLAIN_ORDER = [0, 1, 2];
const MIRRORED_ORDER = [0, 2, 1];
const point = new Vector3();

/** How many triangles `mesh` draws, counting each instance. */
export function countTriangles(mesh: Mesh): number {
  return placementsOf(mesh).reduce((sum, { count }) => sum + count / 3, 0);
}

/**
 * Reads a mesh into plain triangles for each material, moved by `transform`. Give it what `deform` gives.
 * Instances are laid out, quantised attributes decoded, mirrored faces turned back, and triangles
 * with no area or a broken vertex left out.
 */
export function* bake(mesh: Mesh, transform: Matrix4): Generator<void, Map<Material, Triangles>> {
  const { index, attributes } = mesh.geometry;
  const { position } = attributes;
  const placements = placementsOf(mesh);
  const positions = new Float32Array(3 * placements.reduce((sum, each) => sum + each.vertexCount, 0));
  const matrix = new Matrix4();
  const copies: Copy[] = [];
  let written = 0;
  for (const placement of placements) {
    matrix.multiplyMatrices(transform, placement.matrix);
    copies.push({ instance: placement.instance, mirrored: matrix.determinant() < 0 });
    for (let vertex = 0; vertex < placement.vertexCount; vertex++) {
      point.fromBufferAttribute(position, placement.vertexStart + vertex);
      point.applyMatrix4(matrix).toArray(positions, 3 * written);
      if (++written % BATCH === 0) yield;
    }
  }

  const baked = new Map<Material, Triangles>();
  for (const [material, ranges] of rangesByMaterial(mesh)) {
    let most = 0;
    for (const placement of placements)
      for (const range of ranges) most += Math.floor(overlap(placement, range).count / 3);
    const indices = new Uint32Array(3 * most);
    const corners = new Uint32Array(most);
    const copyOf = new Uint32Array(most);
    let kept = 0;
    let seen = 0;
    let base = 0;
    for (const [copy, placement] of placements.entries()) {
      const offset = base - placement.vertexStart;
      const order = copies[copy].mirrored ? MIRRORED_ORDER : PLAIN_ORDER;
      base += placement.vertexCount;
      for (const range of ranges) {
        const { start, count } = overlap(placement, range);
        for (let corner = start; corner + 2 < start + count; corner += 3) {
          const at = 3 * kept;
          for (let k = 0; k < 3; k++)
            indices[at + order[k]] = offset + (index ? index.getX(corner + k) : corner + k);
          corners[kept] = corner;
          copyOf[kept] = copy;
          if (hasArea(positions, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2])) kept++;
          seen += 3;
          if (seen % BATCH === 0) yield;
        }
      }
    }
    if (kept === 0) continue;
    baked.set(material, {
      positions,
      indices: indices.subarray(0, 3 * kept),
      corners: corners.subarray(0, kept),
      copyOf: copyOf.subarray(0, kept),
      copies,
    });
  }
  return baked;
}

/** `a`, `b` and `c` are offsets into `p`. One past its end reads as NaN, and fails too. */
function hasArea(p: Float32Array, a: number, b: number, c: number): boolean {
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const size = Math.abs(uy * vz - uz * vy) + Math.abs(uz * vx - ux * vz) + Math.abs(ux * vy - uy * vx);
  return size > 1e-12 && size < Infinity;
}
