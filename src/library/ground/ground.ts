import type { Object3D, Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Work } from '../core/slices.js';
import type {
  ResolvablePart,
  ResolverQueries,
  SurfaceResolver,
} from '../surfaces/resolver/surface-resolver.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import type { Areas } from './areas.js';
import type { Frame } from './frame.js';
import type { CastLine } from './geometry/line.js';
import type { Carried, DownRay } from './ground-ray.js';

/** One material of one mesh, as the engine sees it. Each ground has a richer type of its own. */
export interface GroundPart extends ResolvablePart, Carried {
  /** What a step reports as its `object`, where the part is no mesh of the app's. */
  owner?: Object3D;
}

export interface PartHit<Part> {
  part: Part;
  point: Vec3;
}

/** Searches up and down through all that a foot may touch. */
export interface VerticalQueries<Part> {
  /** The roles that may be found, which spares looking for the others. */
  roles: ReadonlySet<GroundPart['role']>;
  /** Where a ray from `top` down to `bottom` first meets each wanted part, highest first. */
  under(x: number, z: number, top: number, bottom: number, wanted: (part: Part) => boolean): PartHit<Part>[];
  /** Any wanted part within `reach` of the upright line through `point`, between two heights. */
  around(
    point: Vec3,
    reach: number,
    top: number,
    bottom: number,
    wanted: (part: Part) => boolean,
  ): Part | undefined;
}

/** The queries that depend on which way is up. */
export interface UprightQueries<Part> {
  readonly vertical: VerticalQueries<Part>;
  /** Finds a solid, a collider or a navmesh. It passes the unseen back of a face if a front lies beyond. */
  castDown: DownRay<Part>;
}

/** All that the engine asks of geometry, in metres. The live scene is one ground, and a Rapier world is the other. */
export interface Ground<Part> extends ResolverQueries<Part>, UprightQueries<Part> {
  readonly root: Object3D;
  readonly areas: Areas;
  /** The same queries in the axes of a frame, as that is at the time. */
  queriesIn(frame: Frame): UprightQueries<Part>;
  /** Finds what blocks. */
  castLine: CastLine<Part>;
  parts(): Iterable<Part>;
  /** Reads what it must before the first query. */
  load(resolver: SurfaceResolver<Part>): Promise<void>;
  /** Once a frame, before any query. `people` says where the ground matters most. */
  update?(seconds: number, people: Iterable<Vec3>): void;
  /** Before a question about `point` that comes between frames. */
  catchUp?(point: Vec3): void;
  /** Reads all that has changed since `load`. */
  warmUp?(): Work;
  /** Makes the parts of every mesh, and not only of those that rays have come near. */
  readAll?(): Work;
  /** Why what lies on the line between two points is not ground, if anything does. */
  whyNotGround?(from: Vector3, to: Vector3): string | undefined;
  /** Brings the areas about a point up to date. */
  lookAround?(point: Vec3): void;
  /** Sets whether an object, and all under it, is never ground. */
  leaveOut(object: Object3D, isLeftOut: boolean): void;
  setSurfaces(surfaces: SurfaceOptions): void;
  dispose(): void;
}
