import { VectorOps } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { DownRay, RayHit } from '../../feet/ground-ray.js';
import { MEETS } from '../groups.js';
import type { Part } from '../part.js';
import type { Physics } from '../physics.js';

/** Rapier's typings demand a predicate that its code treats as optional. */
export const NO_FILTER = undefined as never;

export function createDownRay({ world, parts }: Physics): DownRay<Part> {
  // `world.castRay` makes and frees two WebAssembly vectors a call. These last as long as the ray.
  const origin = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  const down = VectorOps.intoRaw({ x: 0, y: -1, z: 0 });
  const normal = new Float32Array(3);
  const span = { x: 0, z: 0, top: 0, bottom: 0 };
  let hit: RayHit<Part> | undefined;

  function cast(): RayHit<Part> | undefined {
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
