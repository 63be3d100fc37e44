import type { Collider } from '@dimforge/rapier3d-compat';
import { type Material, type Mesh, Vector3 } from 'three';
import type { ResolvedSurface } from '../../surfaces/table.js';
import { faceAt, type Part } from '../physics/part.js';
import type { LineHit, WorldLine } from './line-cast.js';

/**
 * What a probe met. The probe's next cast overwrites it. The surface and the triangle are worked out
 * when they are read, so read them before the next tick.
 */
export interface ProbeHit extends Readonly<ResolvedSurface> {
  /** Rapier's collider, or null for an area. */
  readonly collider: Collider | null;
  readonly object: Mesh;
  readonly material: Material;
  readonly point: Vector3;
  /** Faces the origin. Zero for a hit from inside. */
  readonly normal: Vector3;
  /** Metres from the origin. */
  readonly distance: number;
  /** The triangle's number in the geometry, as three's `faceIndex`. Null for a hit from inside. */
  readonly triangle: number | null;
  /** Which instance of an instanced or batched mesh. Null for other meshes and from inside. */
  readonly instance: number | null;
}

export type ResolveHit = (part: Part, point: Vector3, normal: Vector3) => ResolvedSurface;

/** Makes one hit, and returns the function that refills it. */
export function createHitWriter(resolveHit: ResolveHit): (line: WorldLine, found: LineHit) => ProbeHit {
  let part: Part;
  let named: ResolvedSurface | undefined;
  let triangle: number | null | undefined;
  let instance: number | null = null;

  function name(): ResolvedSurface {
    named ??= resolveHit(part, hit.point, hit.normal);
    return named;
  }

  function findFace(): number | null {
    if (triangle !== undefined) return triangle;
    const face = hit.normal.lengthSq() > 0 ? faceAt(part, hit.point) : undefined;
    instance = face?.instance ?? null;
    triangle = face ? Math.floor(face.corner / 3) : null;
    return triangle;
  }

  const hit = {
    collider: null as Collider | null,
    point: new Vector3(),
    normal: new Vector3(),
    distance: 0,
    get object() {
      return part.object;
    },
    get material() {
      return part.material;
    },
    get surface() {
      return name().surface;
    },
    get source() {
      return name().source;
    },
    get blend() {
      return name().blend;
    },
    get triangle() {
      return findFace();
    },
    get instance() {
      findFace();
      return instance;
    },
  };

  return ({ origin, target }, found) => {
    part = found.part;
    named = triangle = undefined;
    hit.collider = found.collider;
    hit.point.lerpVectors(origin, target, found.t);
    hit.normal.copy(found.normal);
    hit.distance = hit.point.distanceTo(origin);
    return hit;
  };
}
