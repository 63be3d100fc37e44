import { Vector3 } from 'three';

/** A line between two points of the world, and what may stop it. */
export interface Line<Part> {
  origin: Vector3;
  target: Vector3;
  bodies: boolean;
  areas: boolean;
  hitFromInside: boolean;
  backFaces: boolean;
  /** One of the physics' `MEETS`. Default: what blocks. */
  meets?: number;
  /** Without one, everything may. */
  accepts?: (part: Part) => boolean;
}

/** A line that solids stop, from either side of a face. */
export const createSolidLine = <Part>(own: Partial<Line<Part>> = {}): Line<Part> => ({
  origin: new Vector3(),
  target: new Vector3(),
  bodies: true,
  areas: false,
  hitFromInside: false,
  backFaces: true,
  ...own,
});

/** The first thing on a line. `share` is how far along, and `normal` is toward the origin. The next cast overwrites it. */
export type CastLine<Part> = (line: Line<Part>) => { part: Part; t: number; normal: Vector3 } | undefined;
