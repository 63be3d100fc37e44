import type { Box3, Matrix4, Object3D, Vector3 } from 'three';

/** Ground that moves, and takes whoever stands on it along. */
export interface Carrier {
  /** Whether the last tick moved it. */
  readonly moved: boolean;
  /** Takes a point that rode on it from before the last tick to after it. */
  readonly motion: Matrix4;
  /** Of a platform that was found by its moving. One that a world was told of has none. */
  readonly found?: FoundCarrier;
}

/** What moves under someone may be a platform, or may only keep up with them. */
export interface FoundCarrier {
  readonly object: Object3D;
  /** False for one instance that lies apart from the others of its mesh. */
  readonly isWhole: boolean;
  /** Its own bounds, if it is a mesh, and where those are now. */
  readonly bounds: Box3 | undefined;
  readonly pose: Matrix4;
}

/** All that a gait needs to know of what it stands on. */
export interface Carried {
  mover?: Carrier;
}

export interface GroundHit<Part = Carried> {
  point: Vector3;
  /** Faces up, whichever way the triangle is wound. */
  normal: Vector3;
  part: Part;
}

/** The first solid from height `top` down to `bottom`. The next cast overwrites the hit. */
export type DownRay<Part = Carried> = (
  x: number,
  z: number,
  top: number,
  bottom: number,
) => GroundHit<Part> | undefined;
