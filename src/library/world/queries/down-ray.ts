import { Ray } from '@dimforge/rapier3d-compat';
import { DoubleSide, type Side, Vector3 } from 'three';
import type { Frame } from '../../ground/frame.js';
import type { DownRay, GroundHit } from '../../ground/ground-ray.js';
import { MEETS } from '../physics/groups.js';
import type { Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import { createRayCaster } from './cast-ray.js';
import { BACK_FACE, createLineCast, createWorldLine, isOnSide } from './line-cast.js';

interface FaceHit extends GroundHit<Part> {
  isBackFace: boolean;
}

/** Rapier's ray, straight down. By default it meets whatever bears a walker, on either side of a face. */
export function createDownRay(
  { world, parts }: Physics,
  groups = MEETS.bearing,
  hitsFromInside = false,
): (...ray: Parameters<DownRay>) => FaceHit | undefined {
  const ray = new Ray(new Vector3(), { x: 0, y: -1, z: 0 });
  const castRay = createRayCaster(world);
  const hit = { point: new Vector3(), normal: new Vector3() } as FaceHit;
  return (x, z, top, bottom) => {
    ray.origin.x = x;
    // Rounded as Rapier will round it, so that the height of the hit gains no further error.
    ray.origin.y = Math.fround(top);
    ray.origin.z = z;
    const found = castRay(ray, top - bottom, hitsFromInside, groups);
    const part = found && parts.get(found.collider.handle);
    if (!found || !part) return undefined;
    hit.part = part;
    hit.isBackFace = found.featureId === BACK_FACE;
    hit.point.set(x, ray.origin.y - found.timeOfImpact, z);
    if (hit.normal.copy(found.normal).y < 0) hit.normal.negate();
    return hit;
  };
}

/** Nobody sees a helper, so nobody checks which way it faces. */
const drawnSideOf = ({ role, material }: Part): Side => (role === 'solid' ? material.side : DoubleSide);

/** The ray of `Ground.castDown`. It meets what is drawn: a prop's triangles and not its hull, and a front before a back. */
export function createGroundRay(physics: Physics, frame?: Frame): DownRay<Part> {
  const castDown = createDownRay(physics, MEETS.ground, true);
  const castLine = createLineCast(physics);
  const line = createWorldLine({ groups: MEETS.ground });
  const hit = { point: new Vector3(), normal: new Vector3() } as GroundHit<Part>;
  return (x, z, top, bottom) => {
    if (!frame) {
      const first = castDown(x, z, top, bottom);
      if (!first || (isOnSide(drawnSideOf(first.part), first.isBackFace) && !first.part.mover?.dynamic))
        return first;
    }
    line.origin.set(x, top, z);
    line.target.set(x, bottom, z);
    if (frame) for (const end of [line.origin, line.target]) end.applyMatrix4(frame.toGround);
    line.sideOf = drawnSideOf;
    const found = castLine(line) ?? castLine(Object.assign(line, { sideOf: undefined }));
    if (!found) return undefined;
    hit.part = found.part;
    hit.point.set(x, top + found.t * (bottom - top), z);
    hit.normal.copy(found.normal);
    if (frame) hit.normal.transformDirection(frame.fromGround);
    return hit;
  };
}
