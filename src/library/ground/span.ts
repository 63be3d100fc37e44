import type { Vec3 } from '../core/math.js';
import { type FindGround, isWalkable } from './find-ground.js';
import type { Carried, DownRay, GroundHit } from './ground-ray.js';

/** The widest gap that a sole lies across. */
export const SPAN_METRES = 0.15;
/** Two edges that differ by less bear one sole. */
export const EVEN_METRES = 0.02;
/** A bar that is narrower may be missed. */
const TOOTH_METRES = 0.01;
const AXES = [
  { x: 1, z: 0 },
  { x: 0, z: 1 },
];

/**
 * Combs both ways from a place for edges that a sole would lie across, as on a catwalk's bars.
 * `edgeAt` may overwrite its last answer.
 */
export function findSpan<Edge extends { point: Vec3 }>(
  { x, z }: Vec3,
  edgeAt: (x: number, z: number) => Edge | undefined,
): Edge | undefined {
  for (const axis of AXES) {
    let way = 1;
    let height: number | undefined;
    for (let gap = TOOTH_METRES, out = gap; gap <= SPAN_METRES; gap += TOOTH_METRES, out += TOOTH_METRES) {
      const edge = edgeAt(x + way * out * axis.x, z + way * out * axis.z);
      if (!edge) continue;
      if (height === undefined) [height, way, out] = [edge.point.y, -1, 0];
      else if (Math.abs(edge.point.y - height) <= EVEN_METRES) return edge;
    }
  }
  return undefined;
}

/**
 * Keeps a body on bars that are too thin for its stance to find. It adds rays only where the ground
 * has just dropped away.
 */
export function spanGaps<Part extends Carried>(
  findGround: FindGround<Part>,
  castDown: DownRay<Part>,
  isOn: () => boolean,
): FindGround<Part> {
  function span(feet: Vec3): GroundHit<Part> | undefined {
    const edge = findSpan(feet, (x, z) => {
      const hit = castDown(x, z, feet.y + EVEN_METRES, feet.y - EVEN_METRES);
      return hit && isWalkable(hit) ? hit : undefined;
    });
    edge?.point.setX(feet.x).setZ(feet.z);
    return edge;
  }

  return (feet, drop, travel) => {
    const ground = findGround(feet, drop, travel);
    const isNear = ground !== undefined && feet.y - ground.point.y <= EVEN_METRES + travel;
    return isNear || drop === 0 || !isOn() ? ground : (span(feet) ?? ground);
  };
}
