import { Box3, type Mesh, Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import {
  createSurfaceTable,
  meshesUnder,
  readTags,
  sampleTriangles,
} from '../../library/entries/internal.js';
import type { Level } from '../level/build/build-level.js';

/** Only the order of loading depends on the distances, so a dense mesh is sampled. */
const MOST_TRIANGLES = 1000;

/** The surfaces that can be stepped on in a level, the nearest to `point` first. */
export function nearestSurfaces({ root, surfaces }: Level, point: Vec3): string[] {
  const table = createSurfaceTable(surfaces);
  const from = new Vector3().copy(point);
  const nearest = new Map<string, number>();
  for (const mesh of meshesUnder(root)) {
    const { area, body } = readTags(mesh);
    if (body === 'none' && !area) continue;
    const metres = metresTo(mesh, from);
    for (const material of [mesh.material].flat()) {
      const { surface, source } = area ? table.resolveArea(mesh, material) : table.resolve(mesh, material);
      if (area && source !== 'area') continue;
      for (const name of [...(table.paint(mesh, material)?.channels ?? []), surface]) {
        if (name && metres < (nearest.get(name) ?? Infinity)) nearest.set(name, metres);
      }
    }
  }
  return [...nearest].sort(([, a], [, b]) => a - b).map(([name]) => name);
}

function metresTo(mesh: Mesh, from: Vector3): number {
  if ('isInstancedMesh' in mesh || 'isBatchedMesh' in mesh)
    return new Box3().setFromObject(mesh).distanceToPoint(from);
  const closest = new Vector3();
  let least = Infinity;
  sampleTriangles(mesh, MOST_TRIANGLES, (triangle) => {
    const metres = triangle.closestPointToPoint(from, closest).distanceTo(from);
    if (metres < least) least = metres;
  });
  return least;
}
