import { type Mesh, type Object3D, Triangle } from 'three';
import { bake } from '../geometry/bake.js';
import { readTriangle, type Triangles } from '../geometry/triangles.js';
import { readTags } from '../surfaces/tags.js';

/** Visits triangles until `visit` returns true, and says whether it did. The triangle is reused. */
export type TriangleScan = (visit: (triangle: Triangle) => unknown) => boolean;

/** Copies out the triangles that block a walker, in world space, for repeated scans. */
export function collectTriangles(root: Object3D): TriangleScan {
  const solids: Triangles[] = [];
  root.updateMatrixWorld(true);
  root.traverse((object) => {
    if (!('isMesh' in object)) return;
    const tags = readTags(object);
    if (tags.area || tags.body === 'none') return;
    const baking = bake(object as Mesh, object.matrixWorld);
    let baked = baking.next();
    while (!baked.done) baked = baking.next();
    solids.push(...baked.value.values());
  });
  const triangle = new Triangle();
  return (visit) =>
    solids.some((solid) => solid.corners.some((_, number) => visit(readTriangle(solid, number, triangle))));
}
