import { Ray, type RayIntersection } from '@dimforge/rapier3d-compat';
import { FrontSide } from 'three';
import type { Vec3 } from '../../core/math.js';
import { MEETS } from '../physics/groups.js';
import type { Physics } from '../physics/physics.js';
import { BACK_FACE } from './line-cast.js';

/** A closed mesh with more room than this inside may be meant as a room, however it is wound. */
const ROOM_WIDTH_METRES = 4;
const ROOM_HEADROOM_METRES = 1.1;
const LOOK_METRES = 1000;
const UP = { x: 0, y: 1, z: 0 };

/** Whether `point` is inside a solid. Colliders are hollow, so only the back faces around it tell. */
export function isEnclosed({ world, parts }: Physics, point: Vec3): boolean {
  const roof = world.castRayAndGetNormal(new Ray(point, UP), LOOK_METRES, true, undefined, MEETS.blocking);
  if (!roof || parts.get(roof.collider.handle)?.material.side !== FrontSide) return false;
  const depth = (hit: Pick<RayIntersection, 'featureId' | 'timeOfImpact'> | null): number =>
    hit?.featureId === BACK_FACE ? hit.timeOfImpact : Infinity;
  const toward = (x: number, z: number): number =>
    depth(roof.collider.castRayAndGetNormal(new Ray(point, { x, y: 0, z }), LOOK_METRES, true));
  const [headroom, width, length] = [depth(roof), toward(1, 0) + toward(-1, 0), toward(0, 1) + toward(0, -1)];
  if (headroom + width + length === Infinity) return false;
  return headroom < ROOM_HEADROOM_METRES || Math.min(width, length) < ROOM_WIDTH_METRES;
}
