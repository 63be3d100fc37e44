import type { ColliderHandle, Ray, RayColliderIntersection, World } from '@dimforge/rapier3d-compat';

export type CastRay = (
  ray: Ray,
  far: number,
  solid: boolean,
  groups: number,
  filter?: (handle: ColliderHandle) => boolean,
) => RayColliderIntersection | null;

/** `world.castRayAndGetNormal` by way of the broad phase, which can reuse its result. The next cast overwrites that. */
export function createRayCaster({ broadPhase, narrowPhase, bodies, colliders }: World): CastRay {
  let target: RayColliderIntersection | undefined;
  return (ray, far, solid, groups, filter) => {
    const hit = broadPhase.castRayAndGetNormal(
      narrowPhase,
      bodies,
      colliders,
      ray,
      far,
      solid,
      undefined,
      groups,
      undefined,
      undefined,
      filter,
      target,
    );
    target = hit ?? target;
    return hit;
  };
}
