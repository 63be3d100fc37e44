import { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import { type CastLine, createLine } from '../ground/geometry/line.js';
import type { BuiltInSurface } from '../surfaces/names.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { ABSORPTION, type Bands, FURNISHED } from './absorption.js';

export interface Echo {
  metres: number;
  /** Toward where the ray came from. */
  normal: Vec3;
  absorbed: Bands;
}

/** What sound meets along a unit direction, from either side of a face. The next cast overwrites it. */
export type EchoRay = (from: Vec3, direction: Vec3) => Echo | undefined;

/** Sound that goes further has escaped, even if a sky is drawn there. */
const FARTHEST_METRES = 90;
export const FLOOR_NORMAL_Y = 0.7;

export function createEchoRay<Part>(castLine: CastLine<Part>, resolver: SurfaceResolver<Part>): EchoRay {
  const [origin, target, normal] = [new Vector3(), new Vector3(), new Vector3()];
  const line = createLine<Part>({ origin, target });
  const echo: Echo = { metres: 0, normal, absorbed: FURNISHED };
  return (from, direction) => {
    target.copy(origin.copy(from)).addScaledVector(direction, FARTHEST_METRES);
    const hit = castLine(line);
    if (!hit) return undefined;
    echo.metres = hit.t * FARTHEST_METRES;
    if (normal.copy(hit.normal).dot(direction) > 0) normal.negate();
    const { surface, source } = resolver.resolvePart(hit.part);
    // A default surface is a word about floors.
    const isNamed = source !== 'default' || (resolver.options.defaultSurface && normal.y > FLOOR_NORMAL_Y);
    const known = isNamed && resolver.lineage(surface).find((name) => Object.hasOwn(ABSORPTION, name));
    echo.absorbed = known ? ABSORPTION[known as BuiltInSurface] : FURNISHED;
    return echo;
  };
}
