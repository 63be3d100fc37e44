import { VectorOps } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Piece } from '../../ground/geometry/shape.js';
import { Drop, dropThrough } from '../../ground/geometry/tree-ray.js';
import type { DownRay, GroundHit } from '../../ground/ground-ray.js';
import { MEETS } from '../physics/groups.js';
import type { Part, PieceOwner } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import { staticTreeOf } from './static-tree.js';

/** Rapier's typings demand a predicate that its code treats as optional. */
export const NO_FILTER = undefined as never;

/** With more platforms and props than this, asking each whether it is near costs more than Rapier's ray. */
const FEW_MOVERS = 32;

/** Where there is only static ground, the capsule's tree answers, at a fraction of a call into Rapier. */
export function createDownRay(physics: Physics): DownRay<Part> {
  const { world, parts, roles, movers } = physics;
  // `world.castRay` makes and frees two WebAssembly vectors a call. These last as long as the ray.
  const origin = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  const down = VectorOps.intoRaw({ x: 0, y: -1, z: 0 });
  const normal = new Float32Array(3);
  const span = new Drop();
  const middle = new Vector3();
  let hit: GroundHit<Part> | undefined;

  function castStatic(): GroundHit<Part> | undefined {
    const tree = staticTreeOf(physics);
    span.piece = undefined;
    if (tree) dropThrough(tree, span);
    const part = (span.piece as Piece<PieceOwner> | undefined)?.owner.part;
    if (!part) return undefined;
    hit ??= { point: new Vector3(), normal: new Vector3(), part };
    hit.part = part;
    hit.point.set(span.x, span.bottom, span.z);
    hit.normal.copy(span.normal).normalize();
    return hit;
  }

  function isOnlyStatic(): boolean {
    if (roles.has('water') || roles.has('navmesh') || movers.length > FEW_MOVERS) return false;
    if (movers.length === 0) return true;
    middle.set(span.x, (span.top + span.bottom) / 2, span.z);
    return !physics.moverNear(middle, (span.top - span.bottom) / 2);
  }

  function cast(): GroundHit<Part> | undefined {
    if (isOnlyStatic()) return castStatic();
    const { x, z, top, bottom } = span;
    origin.x = x;
    origin.y = top;
    origin.z = z;
    const raw = world.broadPhase.raw.castRayAndGetNormal(
      world.narrowPhase.raw,
      world.bodies.raw,
      world.colliders.raw,
      origin,
      down,
      top - bottom,
      false,
      0,
      MEETS.ground,
      undefined,
      undefined,
      NO_FILTER,
    );
    if (!raw) return undefined;
    const part = parts.get(raw.colliderHandle());
    const depth = raw.time_of_impact();
    raw.normal(normal);
    raw.free();
    if (!part) return undefined;
    hit ??= { point: new Vector3(), normal: new Vector3(), part };
    hit.part = part;
    hit.point.set(x, top - depth, z);
    hit.normal.fromArray(normal);
    if (hit.normal.y < 0) hit.normal.negate();
    return hit;
  }

  // Small enough to be inlined, so that the four numbers are not boxed on their way in.
  return (x, z, top, bottom) => {
    span.x = x;
    span.z = z;
    span.top = top;
    span.bottom = bottom;
    return cast();
  };
}
