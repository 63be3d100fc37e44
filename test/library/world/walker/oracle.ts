import { Box3, BufferGeometry, DoubleSide, Line3, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';

/** Judges a walker against plain triangles, with none of the walker's code and no Rapier. */
export function createOracle(triangles) {
  const corners = triangles.flatMap(({ a, b, c }) => [a, b, c]);
  const tree = new MeshBVH(new BufferGeometry().setFromPoints(corners));
  const above = (feet, height) => new Vector3(0, height, 0).add(feet);

  function isCut(from, to) {
    const length = from.distanceTo(to);
    return length > 1e-9 && tree.raycastFirst(new Ray(from).lookAt(to), DoubleSide, 0, length) !== null;
  }

  /** From the spine, between the hips and the neck, to the nearest triangle within half a metre. */
  function clearance(feet, height) {
    const spine = new Line3(above(feet, 0.61), above(feet, height - 0.25));
    const bounds = new Box3(spine.start.clone(), spine.end.clone()).expandByScalar(0.5);
    let nearest = 0.5;
    tree.shapecast({
      intersectsBounds: (box) => box.intersectsBox(bounds),
      intersectsTriangle(triangle) {
        nearest = Math.min(nearest, triangle.closestPointToSegment(spine));
      },
    });
    return isCut(spine.start, spine.end) ? 0 : nearest;
  }

  return {
    clearance,
    /** What is wrong with a walker that was at `before` a tick ago, if anything. */
    fault(before, { position, height }) {
      if (!Number.isFinite(position.x + position.y + position.z)) return 'not a number';
      if (isCut(above(before, 0.7), above(position, 0.7))) return 'through a floor or wall';
      if (clearance(position, height) < 0.2) return 'inside geometry';
      return undefined;
    },
  };
}
