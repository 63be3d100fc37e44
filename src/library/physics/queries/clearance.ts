import { Capsule, QueryFilterFlags, RotationOps, VectorOps } from '@dimforge/rapier3d-compat';
import type { Vec3 } from '../../core/math.js';
import type { Physics } from '../physics.js';
import { NO_FILTER } from './down-ray.js';

/** Tells whether an upright capsule touches anything static. */
export interface Clearance {
  setHalfHeight(metres: number): void;
  isBlocked(centre: Vec3): boolean;
}

export function createClearance({ world }: Physics, radius: number): Clearance {
  // `world.intersectionWithShape` makes and frees these three WebAssembly objects on every call.
  const position = VectorOps.intoRaw(VectorOps.zeros());
  const upright = RotationOps.intoRaw(RotationOps.identity());
  let shape = new Capsule(0, radius).intoRaw();
  return {
    setHalfHeight(metres) {
      shape.free();
      shape = new Capsule(metres, radius).intoRaw();
    },
    isBlocked({ x, y, z }) {
      position.x = x;
      position.y = y;
      position.z = z;
      const handle = world.broadPhase.raw.intersectionWithShape(
        world.narrowPhase.raw,
        world.bodies.raw,
        world.colliders.raw,
        position,
        upright,
        shape,
        QueryFilterFlags.ONLY_FIXED,
        undefined,
        undefined,
        undefined,
        NO_FILTER,
      );
      return handle !== undefined;
    },
  };
}
