import { checkPoint } from '../core/checks.js';
import type { Vec3 } from '../core/math.js';
import type { Areas } from '../ground/areas.js';
import type { CastLine } from '../ground/geometry/line.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { createAcousticRay } from './acoustic-ray.js';
import { PRESET_SECONDS, ROOM_ESTIMATE_RAYS, type SceneAcoustics, untaggedWeight } from './acoustics.js';
import { createRoomEstimateCache } from './estimate-cache.js';
import { estimateCacheOf } from './estimate-cache-of.js';
import { createOcclusion } from './occlusion.js';
import { createRooms } from './rooms.js';

/** The geometry queries and the surfaces that acoustics need. */
export interface AcousticsQueries<Part> {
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
}: AcousticsQueries<Part>): SceneAcoustics {
  const rooms = createRooms(areas);
  const estimates = createRoomEstimateCache(createAcousticRay(castLine, resolver));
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
      const untagged = untaggedWeight(mix);
      if (untagged === 0 || !resolver.guess) return seconds;
      const estimate = estimates.near(point);
      while (estimate.rayCount < ROOM_ESTIMATE_RAYS) estimate.traceRay();
      return seconds + untagged * estimate.properties.decay[1];
    },
  };
  estimateCacheOf.set(acoustics, () => (resolver.guess ? estimates : undefined));
  return acoustics;
}
