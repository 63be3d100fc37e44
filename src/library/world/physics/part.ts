import type { Collider } from '@dimforge/rapier3d-compat';
import type { Vec3 } from '../../core/math.js';
import { type Face, nearestFace } from '../../ground/geometry/nearest-face.js';
import type { Shape } from '../../ground/geometry/shape.js';
import type { GroundPart } from '../../ground/ground.js';
import type { Visibility } from '../../surfaces/roles/visibility.js';
import type { Mover } from './movers.js';

/**
 * A collider's user data: one material of one mesh, and so one surface unless it is painted.
 * The chunks of a big mesh share their part.
 */
export interface Part extends GroundPart {
  /** The whole mesh, with every material; of an area, one instance. */
  shape: Shape<PieceOwner>;
  layer: string;
  /** The body that it moves with, unless it is static. */
  mover?: Mover;
  /** As it was when the mesh was read. */
  visibility?: Visibility;
}

/** Whether walkers pass through it. */
export const isPassable = ({ role = 'solid' }: Part): boolean =>
  role !== 'solid' && role !== 'collider' && role !== 'hidden';

export interface PieceOwner {
  part: Part;
  /** Null in an area. */
  collider: Collider | null;
}

let sought: Part | undefined;
const isSought = ({ part }: PieceOwner): boolean => part === sought;

/** The place on `part` nearest to `point`. The next call overwrites the result. */
export function faceAt(part: Part, point: Vec3): Face | undefined {
  sought = part;
  const face = nearestFace(part.shape, point, isSought);
  sought = undefined;
  return face;
}
