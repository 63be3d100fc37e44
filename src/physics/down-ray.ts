import { Ray, type RayColliderIntersection } from '@dimforge/rapier3d-compat';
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

export function createDownRay({ world, parts }: Physics): DownRay {
  const ray = new Ray({ x: 0, y: 0, z: 0 }, { x: 0, y: -1, z: 0 });
  let found: RayColliderIntersection | undefined;
  let hit: RayHit | undefined;
  return (x, z, top, bottom) => {
    ray.origin.x = x;
    ray.origin.y = top;
    ray.origin.z = z;
    // Only the broad phase's own method can write into a result that we keep.
    const cast = world.broadPhase.castRayAndGetNormal(
      world.narrowPhase,
      world.bodies,
      world.colliders,
      ray,
      top - bottom,
      false,
      undefined,
      undefined,
      undefined,
      undefined,
      undefined,
      found,
    );
    const part = cast && parts.get(cast.collider.handle);
    if (!part) return undefined;
    found = cast;
    hit ??= { point: new Vector3(), normal: new Vector3(), part };
    hit.part = part;
    hit.point.set(x, top - cast.timeOfImpact, z);
    hit.normal.copy(cast.normal);
    if (hit.normal.y < 0) hit.normal.negate();
    return hit;
  };
}
