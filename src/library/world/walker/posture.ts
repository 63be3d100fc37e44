import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { Physics } from '../physics/physics.js';
import type { WalkerCapsule } from '../physics/walker-capsule.js';
import type { CapsuleQueries } from '../queries/capsule.js';

/** How tall a body stands. */
export interface Posture {
  crouching: boolean;
  height: number;
}

/** Sizes a body's capsule, and keeps its posture true. */
export interface Fitter {
  /** Crouches, which needs no room. */
  duck(): void;
  /** Takes the height that is asked for, unless there is no room to rise to it. */
  fit(crouching: boolean, crown: number): void;
}

export const STANDING_METRES = 1.75;
export const CROUCHING_METRES = 1;
/** The capsule follows a tracked head in steps this large, because each change drops its caches. */
const CROWN_STEP_METRES = 0.05;

/** Under a low ceiling, standing up is tried again after this far. */
const RETRY_METRES = 0.05;

const rise = new Vector3();

export function createFitter(
  physics: Physics,
  queries: CapsuleQueries,
  capsule: WalkerCapsule,
  body: Posture & { position: Vector3 },
): Fitter {
  // A field, because each write of a fraction to a closure's variable allocates.
  const now = { top: 0 };

  /** Where a static ceiling last kept it down, and in which revision of the level. */
  const ceiling = { under: new Vector3(), top: 0, revision: -1 };

  function hasHeadroom(top: number): boolean {
    const isSameCeiling = ceiling.revision === physics.revision && top >= ceiling.top;
    if (isSameCeiling && ceiling.under.distanceTo(body.position) < RETRY_METRES) return false;
    const hit = queries.sweep(body.position, rise.set(0, top - now.top, 0));
    if (!hit) return true;
    ceiling.under.copy(body.position);
    ceiling.top = top;
    ceiling.revision = hit.part ? -1 : physics.revision;
    return false;
  }

  function take(crouching: boolean, top: number): void {
    if (top !== now.top) {
      queries.setSpan(STEP_METRES, top);
      capsule.setSpan(STEP_METRES, top);
    }
    now.top = top;
    body.crouching = crouching;
    body.height = crouching ? CROUCHING_METRES : STANDING_METRES;
  }

  return {
    duck: () => take(true, CROUCHING_METRES),
    fit(crouching, crown) {
      const upright = Math.ceil(crown / CROWN_STEP_METRES) * CROWN_STEP_METRES;
      const top = crouching ? CROUCHING_METRES : clamp(upright, CROUCHING_METRES, STANDING_METRES);
      if (top > now.top && !hasHeadroom(top)) return;
      take(crouching, top);
    },
  };
}
