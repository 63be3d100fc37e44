import { Cuboid, Ray } from '@dimforge/rapier3d-compat';
import type { PartHit, VerticalQueries } from '../../steps/footing/floor-finder.js';
import { MEETS } from '../physics/groups.js';
import type { Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';

const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };
const DOWN = { x: 0, y: -1, z: 0 };

/** These run at footfalls only, so they take Rapier's plain calls and allocate. */
export function createLayers({ world, parts, roles }: Physics): VerticalQueries<Part> {
  return {
    roles,
    under(x, z, top, bottom, wanted) {
      const found: PartHit<Part>[] = [];
      if (!(top > bottom)) return found;
      world.intersectionsWithRay(
        new Ray({ x, y: top, z }, DOWN),
        top - bottom,
        false,
        ({ collider, timeOfImpact }) => {
          const part = parts.get(collider.handle);
          if (part && wanted(part)) found.push({ part, point: { x, y: top - timeOfImpact, z } });
          return true;
        },
        undefined,
        MEETS.looks,
      );
      return found.sort((a, b) => b.point.y - a.point.y);
    },
    around({ x, z }, reach, top, bottom, wanted) {
      let found: Part | undefined;
      world.intersectionsWithShape(
        { x, y: (top + bottom) / 2, z },
        UPRIGHT,
        new Cuboid(reach, (top - bottom) / 2, reach),
        ({ handle }) => {
          found = parts.get(handle);
          return false;
        },
        undefined,
        MEETS.looks,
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
