import { type Collider, type ColliderHandle, Ray } from '@dimforge/rapier3d-compat';
import { BackSide, DoubleSide, type Side, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { castShape } from '../../ground/geometry/cast-shape.js';
import { castVertical } from '../../ground/geometry/cast-vertical.js';
import { createLine, type Line } from '../../ground/geometry/line.js';
import { MEETS } from '../physics/groups.js';
import { isPassable, type Part, type PieceOwner } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import { createRayCaster } from './cast-ray.js';

/** A line, with what else it may meet in a world. See `ProbeOptions`. */
export interface WorldLine extends Line<Part> {
  /** One of `MEETS`. Default: what blocks. */
  groups?: number;
  /** Default true. */
  bodies?: boolean;
  areas?: boolean;
  walkers?: boolean;
  hitFromInside?: boolean;
}

export const createWorldLine = (options: Partial<WorldLine> = {}): WorldLine => ({
  ...createLine(),
  ...options,
});

export interface LineHit extends PieceOwner {
  /** How far along the line, 0 to 1. */
  t: number;
  /** Toward the origin, or zero from inside. */
  normal: Vector3;
}

/** The first thing on a line. The next cast overwrites the hit. */
export type LineCast = (line: WorldLine) => LineHit | undefined;

/** Rapier's `featureId` for the back of a triangle. */
export const BACK_FACE = 1;
const ZERO = new Vector3();

/** Whether the face that Rapier met is on a material's `side`. */
export const isOnSide = (side: Side, isBackFace: boolean): boolean =>
  side === DoubleSide || isBackFace === (side === BackSide);

export function createLineCast({ world, parts, areas, capsules }: Physics): LineCast {
  const [origin, delta] = [new Vector3(), new Vector3()];
  const castRay = createRayCaster(world);
  const ray = new Ray(origin, delta);
  const best = { t: Infinity, normal: new Vector3() } as LineHit;
  /** Shapes whose triangles this cast has searched itself, of which Rapier need say no more. */
  const searched = new Set<Part['shape']>();
  let line: WorldLine;

  const isAccepted = (part: Part): boolean => line.accepts?.(part) ?? true;
  const sideOf = ({ part }: Pick<PieceOwner, 'part'>): Side => line.sideOf?.(part) ?? DoubleSide;

  function isCandidate(handle: ColliderHandle): boolean {
    const part = parts.get(handle);
    return part !== undefined && !searched.has(part.shape) && isAccepted(part);
  }

  function offer(part: Part, collider: Collider | null, t: number, normal: Vec3): void {
    if (t >= best.t) return;
    best.part = part;
    best.collider = collider;
    best.t = t;
    best.normal.copy(normal);
  }

  function searchTriangles({ shape }: Part): void {
    const hit = castShape(shape, line.origin, line.target, sideOf);
    if (hit) offer(hit.owner.part, hit.owner.collider, hit.t, hit.normal);
  }

  function tryInside(part: Part): void {
    const hits = isAccepted(part) && castVertical(part.shape, line.origin, 0);
    if (!hits) return;
    // A solid's faces look outward. Between faces that look inward is a room.
    const inside = part.area ? hits.above !== 0 && hits.below !== 0 : hits.above > 0 && hits.below < 0;
    const { owner } = part.shape.pieces[0];
    if (inside) offer(owner.part, owner.collider, 0, ZERO);
  }

  function tryInsideBodies(): void {
    let previous: Part['shape'] | undefined;
    for (const part of parts.values()) {
      if (isPassable(part)) continue;
      if (part.shape !== previous) tryInside(part);
      previous = part.shape;
    }
  }

  function castBodies(): void {
    if (searched.size > 0) searched.clear();
    const { groups = MEETS.blocking } = line;
    while (best.t > 0) {
      // Calls back from WebAssembly are dear.
      const filter = line.accepts || searched.size > 0 ? isCandidate : undefined;
      const found = castRay(ray, Math.min(1, best.t), true, groups, filter);
      const part = found && parts.get(found.collider.handle);
      if (!found || !part) return;
      const isWantedSide = isOnSide(sideOf({ part }), found.featureId === BACK_FACE);
      // A prop's collider is only its hull, and Rapier cannot look past a face.
      if (isWantedSide && !part.mover?.dynamic) {
        offer(part, found.collider, found.timeOfImpact, found.normal);
        return;
      }
      searchTriangles(part);
      searched.add(part.shape);
    }
  }

  /** Each capsule is asked by itself, since Rapier's broad phase knows only where it was at the last step. */
  function castWalkers(): void {
    world.propagateModifiedBodyPositionsToColliders();
    for (const { collider, part } of capsules) {
      const found = collider.isEnabled() && isAccepted(part) && collider.castRayAndGetNormal(ray, 1, true);
      if (found && (found.timeOfImpact > 0 || line.hitFromInside))
        offer(part, collider, found.timeOfImpact, found.normal);
    }
  }

  return (next) => {
    line = next;
    best.t = Infinity;
    delta.subVectors(line.target, origin.copy(line.origin));
    const hasLength = !delta.equals(ZERO);
    const { bodies = true, hitFromInside } = line;
    if (bodies && hitFromInside) tryInsideBodies();
    if (bodies && hasLength) castBodies();
    if (line.walkers && hasLength) castWalkers();
    if (line.areas) {
      for (const { part } of areas.all) {
        if (hitFromInside) tryInside(part);
        if (hasLength && isAccepted(part)) searchTriangles(part);
      }
    }
    return best.t <= 1 ? best : undefined;
  };
}
