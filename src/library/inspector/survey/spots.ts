import type { InstancedMesh } from 'three';
import { Matrix4, Triangle, Vector3 } from 'three';
import { createRandom } from '../../core/random.js';
import { readCorners } from '../../ground/geometry/mesh-data.js';
import { readTriangle } from '../../ground/geometry/triangles.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import { drawnMeshOf, type MeshLocation } from '../../surfaces/looks/triangle-reader.js';
import { positionOf, type Spot, type SurfacePatch } from './patch.js';

const triangle = new Triangle();
const [matrix, instanceMatrix] = [new Matrix4(), new Matrix4()];
const position = new Vector3();

/** The spot at `point`, which is on the mesh's triangle at `corner`. */
export function spotOn(
  patch: SurfacePatch,
  { corner, instance }: Omit<MeshLocation, 'barycoord'>,
  point: Vector3,
  matrixOf: MatrixOf,
): Spot {
  const location = { corner, instance, barycoord: new Vector3() };
  const spot = { patch, point, location };
  const mesh = drawnMeshOf(patch.part);
  matrixOf(patch.part.object, matrix);
  if (instance !== undefined) {
    (mesh as InstancedMesh).getMatrixAt(instance, instanceMatrix);
    matrix.multiply(instanceMatrix);
  }
  const { a, b, c } = readCorners(mesh.geometry, location.corner, triangle);
  for (const each of [a, b, c]) each.applyMatrix4(matrix);
  triangle.closestPointToPoint(positionOf(spot), position);
  // For a triangle with no area three gives null, and before r160 a weight of -2.
  if (!triangle.getBarycoord(position, location.barycoord) || !(location.barycoord.x > -1))
    location.barycoord.setScalar(1 / 3);
  return spot;
}

/** So many spots, spread evenly over a patch's area. They are the same every time. */
export function spreadSpots(
  patch: SurfacePatch,
  count: number,
  matrixOf: MatrixOf,
): (Spot & { normal: Vector3 })[] {
  const random = createRandom(count);
  const spots: (Spot & { normal: Vector3 })[] = [];
  const cell = new Triangle();
  let area = 0;
  for (let number = 0; number < patch.corners.length; number++) {
    area += readTriangle(patch, number, cell).getArea();
    while (spots.length < count && area >= ((spots.length + 0.5) / count) * patch.squareMetres) {
      // Clear of the edges, where a neighbour may be met.
      const [a, b, c] = [0, 1, 2].map(() => 0.1 - Math.log(1 - random()));
      const point = cell.a.clone().multiplyScalar(a).addScaledVector(cell.b, b).addScaledVector(cell.c, c);
      const place = { corner: patch.corners[number], ...patch.copies[patch.copyOf[number]] };
      spots.push({
        ...spotOn(patch, place, point.divideScalar(a + b + c), matrixOf),
        normal: cell.getNormal(new Vector3()),
      });
    }
  }
  return spots;
}
