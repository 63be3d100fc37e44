import { type ColliderHandle, RayColliderIntersection, VectorOps } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { castShape } from '../../ground/geometry/cast-shape.js';
import { castVertical } from '../../ground/geometry/cast-vertical.js';
import type { Line as AnyLine } from '../../ground/geometry/line.js';
import { SKIP_HELD } from '../physics/held.js';
import type { Part, PieceOwner } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';

export type Line = AnyLine<Part>;

export interface LineHit extends PieceOwner {
  /** How far along the line, 0 to 1. */
  t: number;
  /** Toward the origin, or zero from inside. */
  normal: Vector3;
}

/** The first thing on a line. The next cast overwrites the hit. */
export type LineCast = (line: Line) => LineHit | undefined;

/** Rapier's `featureId` for the back of a triangle. */
export const BACK_FACE = 1;
const ZERO = new Vector3();

export function createLineCast({ world, parts, areas }: Physics): LineCast {
  // `world.castRay` makes and frees two WebAssembly vectors a call. These last as long as the world.
  const rawOrigin = VectorOps.intoRaw(ZERO);
  const rawSpan = VectorOps.intoRaw(ZERO);
  const best = { t: Infinity, normal: new Vector3() } as LineHit;
  /** Shapes whose triangles this cast has searched itself, of which Rapier need say no more. */
  const searched: Part['shape'][] = [];
  let searchedCount = 0;
  let found: RayColliderIntersection | undefined;
  let line: Line;

  function isAccepted(part: Part): boolean {
    return line.accepts?.(part) ?? true;
  }

  function isCandidate(handle: ColliderHandle): boolean {
    const part = parts.get(handle);
    if (!part) return false;
    for (let at = 0; at < searchedCount; at++) if (searched[at] === part.shape) return false;
    return isAccepted(part);
  }

  function offer(part: Part, collider: PieceOwner['collider'], t: number, normal: Vec3): void {
    if (t >= best.t) return;
    best.part = part;
    best.collider = collider;
    best.t = t;
    best.normal.copy(normal);
  }

  function search({ shape }: Part): void {
    const crossing = castShape(shape, line.origin, line.target, line.backFaces);
    if (crossing) offer(crossing.owner.part, crossing.owner.collider, crossing.t, crossing.normal);
  }

  function tryInside(part: Part): void {
    const plumb = isAccepted(part) && castVertical(part.shape, line.origin, 0);
    if (!plumb) return;
    // A solid's faces look outward. Between faces that look inward is a room.
    const inside = part.area ? plumb.above !== 0 && plumb.below !== 0 : plumb.above > 0 && plumb.below < 0;
    const { owner } = part.shape.pieces[0];
    if (inside) offer(owner.part, owner.collider, 0, ZERO);
  }

  function tryInsideBodies(): void {
    let previous: Part['shape'] | undefined;
    for (const part of parts.values()) {
      if (part.passable) continue;
      if (part.shape !== previous) tryInside(part);
      previous = part.shape;
    }
  }

  function castBodies(): void {
    const { origin, target } = line;
    rawOrigin.x = origin.x;
    rawOrigin.y = origin.y;
    rawOrigin.z = origin.z;
    rawSpan.x = target.x - origin.x;
    rawSpan.y = target.y - origin.y;
    rawSpan.z = target.z - origin.z;
    for (searchedCount = 0; best.t > 0; ) {
      const raw = world.broadPhase.raw.castRayAndGetNormal(
        world.narrowPhase.raw,
        world.bodies.raw,
        world.colliders.raw,
        rawOrigin,
        rawSpan,
        Math.min(1, best.t),
        true,
        0,
        line.meets ?? SKIP_HELD,
        undefined,
        undefined,
        // Calls back from WebAssembly are dear, and the predicate is optional despite its typing.
        (line.accepts || searchedCount > 0 ? isCandidate : undefined) as never,
      );
      if (!raw) return;
      found = RayColliderIntersection.fromBuffer(world.colliders, raw, found);
      const part = parts.get(found.collider.handle);
      if (!part) return;
      // A prop's collider is only its hull, and Rapier cannot look past a back face.
      if (!part.mover?.dynamic && (line.backFaces || found.featureId !== BACK_FACE)) {
        offer(part, found.collider, found.timeOfImpact, found.normal);
        return;
      }
      search(part);
      searched[searchedCount++] = part.shape;
    }
  }

  return (next) => {
    line = next;
    best.t = Infinity;
    const hasLength = !line.origin.equals(line.target);
    if (line.bodies && line.hitFromInside) tryInsideBodies();
    if (line.bodies && hasLength) castBodies();
    if (line.areas) {
      for (const { part } of areas.all) {
        if (line.hitFromInside) tryInside(part);
        if (hasLength && isAccepted(part)) search(part);
      }
    }
    return best.t <= 1 ? best : undefined;
  };
}
