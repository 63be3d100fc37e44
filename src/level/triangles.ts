import { type InstancedMesh, Matrix4, type Mesh, type Object3D, Triangle } from 'three';
import { readTags } from '../surfaces/tags.js';

/** Visits triangles until `visit` returns true, and says whether it did. The triangle is reused. */
export type TriangleScan = (visit: (triangle: Triangle) => unknown) => boolean;

/** Copies out the triangles that block a walker, in world space, for repeated scans. */
export function collectTriangles(root: Object3D): TriangleScan {
  const triangle = new Triangle();
  const { a, b, c } = triangle;
  const chunks: Float32Array[] = [];
  root.updateMatrixWorld(true);
  root.traverse((object) => {
    const mesh = object as Mesh;
    const positions = mesh.isMesh && mesh.geometry.getAttribute('position');
    if (!positions) return;
    const tags = readTags(mesh);
    if (tags.area || tags.body === 'none') return;
    const { index } = mesh.geometry;
    const count = (index ?? positions).count;
    for (const matrix of worldMatrices(mesh)) {
      const chunk = new Float32Array(count * 3);
      const corners = matrix.determinant() < 0 ? [a, c, b] : [a, b, c];
      let length = 0;
      for (let first = 0; first + 2 < count; first += 3) {
        for (let corner = 0; corner < 3; corner++) {
          const vertex = index ? index.getX(first + corner) : first + corner;
          corners[corner].fromBufferAttribute(positions, vertex).applyMatrix4(matrix);
        }
        // Leaves out both the degenerate and the NaN.
        if (!(triangle.getArea() > 0)) continue;
        a.toArray(chunk, length);
        b.toArray(chunk, length + 3);
        c.toArray(chunk, length + 6);
        length += 9;
      }
      chunks.push(chunk.subarray(0, length));
    }
  });
  return (visit) => {
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += 9) {
        a.fromArray(chunk, at);
        b.fromArray(chunk, at + 3);
        c.fromArray(chunk, at + 6);
        if (visit(triangle)) return true;
      }
    }
    return false;
  };
}

function worldMatrices(mesh: Mesh): Matrix4[] {
  const instanced = mesh as InstancedMesh;
  if (!instanced.isInstancedMesh) return [mesh.matrixWorld];
  return Array.from({ length: instanced.count }, (_, index) =>
    new Matrix4().fromArray(instanced.instanceMatrix.array, index * 16).premultiply(mesh.matrixWorld),
  );
}
