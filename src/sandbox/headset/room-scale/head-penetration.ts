import { Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import { clamp, createCapsuleQueries, type Physics } from '../../../library/entries/internal.js';

/** How far a head, at `offset` from the feet, is inside the level: 0 is clear, and 1 is fully blacked out. */
export type HeadPenetration = (feet: Vec3, offset: Vec3) => number;

/** Penetration is full at `depth` past first contact, just before the camera's near plane cuts the wall. */
const HEAD_METRES = { radius: 0.17, depth: 0.04 };
/** A height that is inside the body even when it crouches. */
const HIP_METRES = 0.65;
/** Nobody leans this far: they have walked on through a table or a rail. */
const STRAY_METRES = { from: 1, over: 0.3 };

export function createHeadPenetration(physics: Physics): HeadPenetration {
  const ball = createCapsuleQueries(physics, HEAD_METRES.radius);
  const from = new Vector3();
  const leg = new Vector3();
  ball.setSpan(-HEAD_METRES.radius - 0.001, HEAD_METRES.radius);

  function depthAlongLeg(): number {
    const length = leg.length();
    const hit = length > 1e-4 && ball.sweep(from, leg);
    from.add(leg);
    // A prop that is held up to the face is no wall.
    return hit && !hit.part?.mover?.dynamic ? (1 - hit.t) * length : 0;
  }

  // Sweeps up from the hips and then sideways, which passes over a table but not through a wall.
  return (feet, offset) => {
    from.copy(feet).y += HIP_METRES;
    leg.set(0, Math.max(0, offset.y - HIP_METRES), 0);
    const above = depthAlongLeg();
    const stray = (leg.copy(offset).setY(0).length() - STRAY_METRES.from) / STRAY_METRES.over;
    return clamp(Math.max(Math.max(above, depthAlongLeg()) / HEAD_METRES.depth, stray), 0, 1);
  };
}
