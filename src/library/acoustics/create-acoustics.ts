import { checkPoint } from '../core/checks.js';
import type { Vec3 } from '../core/math.js';
import type { Areas } from '../ground/areas.js';
import type { CastLine } from '../ground/geometry/line.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { PRESET_SECONDS, RAYS, type SceneAcoustics, untaggedShare } from './acoustics.js';
import { createEchoRay } from './echo-ray.js';
import { createOcclusion } from './occlusion.js';
import { createRooms } from './rooms.js';
import { createSpaces } from './spaces.js';
import { spacesOf } from './spaces-of.js';

/** The geometry queries and the surfaces that acoustics need. */
export interface AcousticsHost<Part> {
  areas: Areas;
  /** It finds nothing once the ground is disposed of, since a sound may outlast that. */
  castLine: CastLine<Part>;
  resolver: SurfaceResolver<Part>;
  /** Brings the areas about a point up to date. */
  lookAround?(point: Vec3): void;
}

export function createAcoustics<Part>({
  areas,
  castLine,
  resolver,
  lookAround,
}: AcousticsHost<Part>): SceneAcoustics {
  const rooms = createRooms(areas);
  const spaces = createSpaces(createEchoRay(castLine, resolver));
  const acoustics: SceneAcoustics = {
    get reverbs() {
      return rooms.reverbs;
    },
    roomsAt(point) {
      lookAround?.(point);
      return rooms.roomsAt(point);
    },
    occlusion: createOcclusion(castLine, resolver),
    decayAt(point) {
      checkPoint(point, 'acoustics.decayAt');
      const mix = acoustics.roomsAt(point);
      let seconds = 0;
      for (const { reverb, weight } of mix.rooms.slice(0, mix.count))
        seconds += reverb ? weight * PRESET_SECONDS[reverb] : 0;
      const share = untaggedShare(mix);
      if (share === 0 || !resolver.guess) return seconds;
      const bounces = spaces.near(point);
      while (bounces.rays < RAYS) bounces.add();
      return seconds + share * bounces.space.decay[1];
    },
  };
  spacesOf.set(acoustics, () => (resolver.guess ? spaces : undefined));
  return acoustics;
}
