import { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import { type CastLine, createLine } from '../ground/geometry/line.js';
import type { BuiltInSurface } from '../surfaces/names.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { ABSORPTION, type Bands, FURNISHED } from './absorption.js';

export interface AcousticHit {
  metres: number;
  /** Toward where the ray came from. */
  normal: Vec3;
  absorption: Bands;
}

/** The first face along a unit direction, hit from either side. The next cast overwrites the result. */
export type AcousticRay = (from: Vec3, direction: Vec3) => AcousticHit | undefined;

/** Sound that goes further has escaped, even if a sky is drawn there. */
const MAX_METRES = 90;
export const UPWARD_NORMAL_Y = 0.7;

export function createAcousticRay<Part>(
  castLine: CastLine<Part>,
  resolver: SurfaceResolver<Part>,
): AcousticRay {
  const origin = new Vector3();
  const target = new Vector3();
  const normal = new Vector3();
  const line = createLine<Part>({ origin, target });
  const result: AcousticHit = { metres: 0, normal, absorption: FURNISHED };
  return (from, direction) => {
    target.copy(origin.copy(from)).addScaledVector(direction, MAX_METRES);
    const hit = castLine(line);
    if (!hit) return undefined;
    result.metres = hit.t * MAX_METRES;
    if (normal.copy(hit.normal).dot(direction) > 0) normal.negate();
    const { surface, source } = resolver.resolvePart(hit.part);
    // `defaultSurface` describes floors, so an unnamed wall stays `FURNISHED`.
    const isNamed = source !== 'default' || (resolver.options.defaultSurface && normal.y > UPWARD_NORMAL_Y);
    const known = isNamed && resolver.lineage(surface).find((name) => Object.hasOwn(ABSORPTION, name));
    result.absorption = known ? ABSORPTION[known as BuiltInSurface] : FURNISHED;
    return result;
  };
}
