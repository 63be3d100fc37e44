import { type Side, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';

/** A line between two points of the world, and what may stop it. */
export interface Line<Part> {
  origin: Vector3;
  target: Vector3;
  /** Without one, everything may. */
  accepts?: (part: Part) => boolean;
  /** Which side of a part's faces stops it. Default: both. */
  sideOf?: (part: Part) => Side;
}

export const createLine = <Part>(filters: Partial<Line<Part>> = {}): Line<Part> => ({
  origin: new Vector3(),
  target: new Vector3(),
  ...filters,
});

/** The first thing on a line. `t` is how far along, and `normal` is toward the origin. The next cast overwrites it. */
export type CastLine<Part> = (line: Line<Part>) => { part: Part; t: number; normal: Vector3 } | undefined;

/** The first drawn solid along a direction, within some metres. The next call may overwrite the result. */
export type Sight = (
  from: Vec3,
  direction: Vec3,
  metres: number,
) => { metres: number; normal: Vec3 } | undefined;

export function createSight<Part>(castLine: CastLine<Part>, accepts: (part: Part) => boolean): Sight {
  const line = createLine({ accepts });
  return (from, direction, metres) => {
    line.target.copy(line.origin.copy(from)).addScaledVector(direction, metres);
    const hit = castLine(line);
    return hit && { metres: hit.t * metres, normal: hit.normal };
  };
}
