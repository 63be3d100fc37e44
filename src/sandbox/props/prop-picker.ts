import { QueryFilterFlags } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import {
  createDownRay,
  createLineCast,
  createWorldLine,
  type Mover,
  type Physics,
} from '../../library/entries/internal.js';
import type { Holder } from './hold.js';

/** Finds props to pick up: never through a wall, and never the one that is stood on. */
export interface PropPicker {
  /** The prop that a hand at `point` touches. */
  near(point: Vector3): Mover | undefined;
  /** The prop along the unit `direction` from `origin`. */
  pointed(origin: Vector3, direction: Vector3): Mover | undefined;
  /** The prop that is stood on. */
  underfoot(): Mover | undefined;
}

const NEAR_METRES = 0.12;
const POINTING_METRES = 2.5;
const SOLE_METRES = 0.1;

export function createPropPicker(physics: Physics, { head, feet }: Holder): PropPicker {
  const castLine = createLineCast(physics);
  const castDown = createDownRay(physics);
  const line = createWorldLine();

  function underfoot(): Mover | undefined {
    const mover = castDown(feet.x, feet.z, feet.y + SOLE_METRES, feet.y - SOLE_METRES)?.part.mover;
    return mover?.dynamic ? mover : undefined;
  }

  function allow(mover: Mover | undefined, from: Vector3): Mover | undefined {
    if (!mover?.dynamic || mover === underfoot()) return undefined;
    line.origin.copy(head);
    line.target.copy(from);
    const between = castLine(line);
    return !between || between.part.mover?.dynamic ? mover : undefined;
  }

  return {
    underfoot,
    near(point) {
      const found = physics.world.projectPoint(point, true, QueryFilterFlags.ONLY_DYNAMIC);
      if (!found || point.distanceTo(found.point) > NEAR_METRES) return undefined;
      return allow(physics.parts.get(found.collider.handle)?.mover, new Vector3().copy(found.point));
    },
    pointed(origin, direction) {
      if (!physics.moverNear(origin, POINTING_METRES)) return undefined;
      line.origin.copy(origin);
      line.target.copy(origin).addScaledVector(direction, POINTING_METRES);
      return allow(castLine(line)?.part.mover, origin);
    },
  };
}
