import type { Object3D } from 'three';

/** A level's target: a round board that breaks. */
export interface PlacedTarget {
  /** What collides, centred on the board and facing +z. */
  object: Object3D;
  health: number;
  respawnSeconds: number;
}

/** A target's state. Times are the world's, and -Infinity until it first happens. */
export interface TargetState {
  readonly spot: PlacedTarget;
  /** Zero while it is broken. */
  health: number;
  hitAt: number;
  returnedAt: number;
}

/** A board's size, the height of its centre over the foot of its post, and the wedges it is made of. */
export const TARGET = { radiusMetres: 0.4, heightMetres: 1.4, shards: 8 } as const;
export const REFILL_RADIUS_METRES = 0.7;
