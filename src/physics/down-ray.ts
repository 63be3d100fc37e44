import { RayColliderIntersection, VectorOps } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Part } from './part.js';
import type { Physics } from './physics.js';

export interface RayHit {
  point: Vector3;
  /** Faces up, whichever way the triangle is wound. */
  normal: Vector3;
  part: Part;
}

/** The first solid from height `top` down to `bottom`. The next cast overwrites the hit. */
export type DownRay = (x: number, z: number, top: number, bottom: number) => RayHit | undefined;

/** Rapier's typings demand a predicate that its code treats as optional. */
const NO_FILTER = undefined as never;

export function createDownRay({ world, parts }: Physics): DownRay {
  // `world.castRay` makes and frees two WebAssembly vectors a call. These last as long as the ray.
  const origin = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  const down = VectorOps.intoRaw({ x: 0, y: -1, z: 0 });
  let found: RayColliderIntersection | undefined;
  let hit: RayHit | undefined;
  return (x, z, top, bottom) => {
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
      undefined,
      undefined,
      undefined,
      NO_FILTER,
    );
    if (!raw) return undefined;
    found = RayColliderIntersection.fromBuffer(world.colliders, raw, found);
    const part = parts.get(found.collider.handle);
    if (!part) return undefined;
    hit ??= { point: new Vector3(), normal: new Vector3(), part };
    hit.part = part;
    hit.point.set(x, top - found.timeOfImpact, z);
    hit.normal.copy(found.normal);
    if (hit.normal.y < 0) hit.normal.negate();
    return hit;
  };
}
