import { Cuboid, Ray } from '@dimforge/rapier3d-compat';
import { DoubleSide, Quaternion, type Side, Vector3 } from 'three';
import type { Frame } from '../../ground/frame.js';
import { castShape } from '../../ground/geometry/cast-shape.js';
import type { PartHit, VerticalQueries } from '../../ground/ground.js';
import { MEETS } from '../physics/groups.js';
import type { Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import { UPRIGHT } from './sweep-collider.js';

const bothSides = (): Side => DoubleSide;
const UP = new Vector3(0, 1, 0);

/** These allocate, so they are for footsteps and not for every tick. */
export function createVerticalQueries(
  { world, parts, roles }: Physics,
  frame?: Frame,
): VerticalQueries<Part> {
  const at = (x: number, y: number, z: number): Vector3 =>
    frame ? new Vector3(x, y, z).applyMatrix4(frame.toGround) : new Vector3(x, y, z);
  return {
    roles,
    under(x, z, top, bottom, wanted) {
      const found: PartHit<Part>[] = [];
      if (!(top > bottom)) return found;
      world.intersectionsWithRay(
        new Ray(at(x, top, z), (frame?.up ?? UP).clone().negate()),
        top - bottom,
        true,
        ({ collider, timeOfImpact }) => {
          const part = parts.get(collider.handle);
          if (!part || !wanted(part)) return true;
          // A prop's collider is only its hull.
          const onProp =
            part.mover?.dynamic && castShape(part.shape, at(x, top, z), at(x, bottom, z), bothSides);
          if (onProp) found.push({ part, point: { x, y: top + onProp.t * (bottom - top), z } });
          else if (!part.mover?.dynamic) found.push({ part, point: { x, y: top - timeOfImpact, z } });
          return true;
        },
        undefined,
        MEETS.audible,
      );
      return found.sort((a, b) => b.point.y - a.point.y);
    },
    around({ x, z }, reach, top, bottom, wanted) {
      let found: Part | undefined;
      world.intersectionsWithShape(
        at(x, (top + bottom) / 2, z),
        frame ? new Quaternion().setFromRotationMatrix(frame.toGround) : UPRIGHT,
        new Cuboid(reach, (top - bottom) / 2, reach),
        ({ handle }) => {
          found = parts.get(handle);
          return false;
        },
        undefined,
        MEETS.audible,
        undefined,
        undefined,
        ({ handle }) => {
          const part = parts.get(handle);
          return part !== undefined && wanted(part);
        },
      );
      return found;
    },
  };
}
