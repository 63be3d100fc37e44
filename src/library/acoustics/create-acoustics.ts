import type { Vec3 } from '../core/math.js';
import type { CastLine } from '../geometry/line.js';
import type { Areas } from '../naming/areas.js';
import type { Namer } from '../naming/namer.js';
import type { Acoustics } from './acoustics.js';
import { createOcclusion } from './occlusion.js';
import { createRooms } from './rooms.js';

/** What a source of ground lends its acoustics. */
export interface AcousticsHost<Part> {
  areas: Areas;
  /** It finds nothing once the ground is disposed of, since a sound may outlast that. */
  castLine: CastLine<Part>;
  namer: Namer<Part>;
  /** Brings the areas about a point up to date. */
  lookAround?(point: Vec3): void;
}

export function createAcoustics<Part>({
  areas,
  castLine,
  namer,
  lookAround,
}: AcousticsHost<Part>): Acoustics {
  const rooms = createRooms(areas);
  return {
    get reverbs() {
      return rooms.reverbs;
    },
    roomsAt(point) {
      lookAround?.(point);
      return rooms.roomsAt(point);
    },
    occlusion: createOcclusion(castLine, namer),
  };
}
