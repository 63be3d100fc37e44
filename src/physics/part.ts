import type { Material, Mesh } from 'three';
import type { SurfaceSource } from '../surfaces/footstep.js';
import type { Mover } from './movers.js';

/** A surface, and the rule that named it. */
export interface NamedSurface {
  surface: string;
  source: SurfaceSource;
}

/**
 * A collider's user data: one material of one mesh, and so one surface under any rules.
 * The chunks of a big mesh share their part.
 */
export interface Part {
  object: Mesh;
  material: Material;
  /** The body that it moves with, unless it is static. */
  mover?: Mover;
}
