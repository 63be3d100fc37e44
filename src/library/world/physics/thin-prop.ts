import { Cuboid } from '@dimforge/rapier3d-compat';
import { Box3, Matrix4, Quaternion, Triangle, Vector3 } from 'three';
import { readTriangle, type Triangles } from '../../ground/geometry/triangles.js';
import type { Mover } from './movers.js';
import { collidersOf } from './movers.js';
import type { Physics } from './physics.js';

/** A part is thin below this many metres, if that is also under `THIN_RATIO` of its width. */
const THIN_METRES = 0.06;
const THIN_RATIO = 0.25;
const LEAST_METRES = 0.02;

/**
 * Makes boxes of a prop that is thin all over, such as a plate, a sheet, or a crate with a material for each
 * face. A flat hull has no volume, so Rapier would leave it hanging weightless. A thin round one is held up
 * at only four points of its rim, and tips through the floor.
 */
export function boxIfThin({ parts }: Physics, mover: Mover): void {
  const { body } = mover;
  const colliders = collidersOf(body);
  const boxes = colliders.flatMap((collider) => {
    const piece = parts.get(collider.handle)?.shape.pieces.find(({ owner }) => owner.collider === collider);
    return piece ? [{ collider, ...boxRound(piece) }] : [];
  });
  if (boxes.length === 0) return;
  if (!boxes.every(({ size: { x, y, z } }) => y < Math.min(THIN_METRES, THIN_RATIO * Math.min(x, z)))) return;
  for (const { collider, size, centre, turn } of boxes) {
    collider.setShape(new Cuboid(size.x / 2, Math.max(size.y, LEAST_METRES) / 2, size.z / 2));
    collider.setTranslationWrtParent(centre);
    collider.setRotationWrtParent(turn);
  }
  body.recomputeMassPropertiesFromColliders();
  const [{ centre, turn }] = boxes;
  const across = new Vector3(0, 1, 0).applyQuaternion(turn);
  if (Math.abs(centre.sub(body.localCom()).dot(across)) < THIN_METRES) mover.across = across;
}

/** The bounds whose y is across the largest triangle, and whose x is along that one's shortest side. */
function boxRound(triangles: Triangles): { size: Vector3; centre: Vector3; turn: Quaternion } {
  const { positions, indices } = triangles;
  const [largest, next] = [new Triangle(), new Triangle()];
  for (let number = 0; number < indices.length / 3; number++)
    if (readTriangle(triangles, number, next).getArea() > largest.getArea()) largest.copy(next);
  const { a, b, c } = largest;
  const sides = [a.clone().sub(b), b.clone().sub(c), c.clone().sub(a)];
  const x = sides.reduce((least, side) => (side.length() < least.length() ? side : least)).normalize();
  const y = largest.getNormal(new Vector3());
  const turn = new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, y, x.clone().cross(y)));
  const back = turn.normalize().clone().invert();
  const bounds = new Box3();
  for (let i = 0; i < positions.length; i += 3)
    bounds.expandByPoint(a.fromArray(positions, i).applyQuaternion(back));
  return { size: bounds.getSize(b), centre: bounds.getCenter(c).applyQuaternion(turn), turn };
}
