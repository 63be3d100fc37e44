import type { ColliderHandle, World } from '@dimforge/rapier3d-compat';
import type { Mesh, Object3D } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Work } from '../../core/slices.js';
import type { Areas } from '../../ground/areas.js';
import type { SurfaceOptions } from '../../surfaces/table.js';
import type { Mover } from './movers.js';
import type { Part } from './part.js';
import type { WalkerCapsule } from './walker-capsule.js';

/** Metres a second squared. */
export const GRAVITY = 9.81;

/** A Rapier world, and what ties it to a three.js scene. */
export interface Physics {
  readonly world: World;
  /** Each collider's user data. Rapier keeps such data on bodies only. */
  readonly parts: Map<ColliderHandle, Part>;
  readonly movers: Mover[];
  readonly areas: Areas;
  /** The height of the lowest solid point at load, or Infinity if there is none. */
  lowest: number;
  isDisposed: boolean;
  /** Whether the last step had anything to move. */
  stepped: boolean;
  /** The capsules of the walkers. */
  readonly capsules: Set<WalkerCapsule>;
  /** The roles that parts have had. */
  readonly roles: Set<Part['role']>;
  /** Rises when a part comes, goes or changes its role, so that whoever has kept an answer asks again. */
  revision: number;
  /** Whether the listener's camera draws a mesh. One that it does not is hidden. */
  isOnDrawnLayer(mesh: Mesh): boolean;
  /** Enters these meshes. They answer queries when the work ends. */
  add(meshes: readonly Mesh[], surfaces?: SurfaceOptions): Work;
  /** Gives every part its role anew, and enters any of `meshes` that a helper now stands for. */
  reassignRoles(meshes: readonly Mesh[], surfaces: SurfaceOptions): void;
  /** Takes out the colliders, bodies and areas of these meshes. */
  remove(meshes: ReadonlySet<Object3D>): void;
  step(seconds: number): void;
  /** Whether a platform or prop may lie within `metres` of `point`. If not, answers there stay true. */
  moverNear(point: Vec3, metres: number): boolean;
  dispose(): void;
}

/** Each part once, though it may have many colliders. */
export const allParts = ({ parts }: Physics): Set<Part> => new Set(parts.values());

/** Whatever is this far below everything solid has left the level. */
export const FALL_OUT_METRES = 20;
