import { MathUtils, Vector3 } from 'three';
import { clamp, type Vec3 } from '../core/math.js';
import { type Area, type Areas, FOOT_METRES, holds } from '../ground/areas.js';
import { metresToSide } from '../ground/geometry/nearest-side.js';
import { toShapeSpace } from '../ground/geometry/shape.js';
import type { Acoustics, Room, RoomShare } from './acoustics.js';
import { readRoom } from './room-tags.js';

/** A room fades from this far inside its sides to this far outside, so rooms that touch leave no gap. */
const FADE_METRES = 0.5;
/** A fraction of a narrow room's width, so that its middle half is fully inside. */
const FADE_FRACTION = 0.25;
/** A lower area is something to step in, like a puddle, and holds a foot right up to its top. */
const TALL_METRES = 1.5;

const local = new Vector3();
const size = new Vector3();

/** Finds the rooms among a world's areas, as they come and go. */
export function createRooms(areas: Areas): Pick<Acoustics, 'reverbs' | 'roomsAt'> {
  const mix = { count: 0, rooms: [] as RoomShare[] };
  let listedAreas: Areas['all'] | undefined;
  let listed: { area: Area; weighted: Room & { weight: number } }[] = [];

  function list(): typeof listed {
    if (listedAreas === areas.all) return listed;
    listedAreas = areas.all;
    listed = listedAreas
      .toSorted((a, b) => a.volume - b.volume)
      .flatMap((area) => {
        const room = readRoom(area.part.object);
        return room ? [{ area, weighted: { ...room, weight: 0 } }] : [];
      });
    return listed;
  }

  return {
    get reverbs() {
      return [...new Set(list().flatMap(({ weighted }) => weighted.reverb ?? []))];
    },
    roomsAt(point) {
      const rooms = list();
      mix.count = 0;
      let remaining = 1;
      for (let at = 0; at < rooms.length && remaining > 0; at++) {
        const { area, weighted } = rooms[at];
        weighted.weight = Math.min(remaining, weightIn(area, point));
        if (!(weighted.weight > 0)) continue;
        remaining -= weighted.weight;
        mix.rooms[mix.count++] = weighted;
      }
      return mix;
    },
  };
}

/** From 0 outside to 1 well inside. Floors do not fade, and no room reaches into the storey above. */
function weightIn(area: Area, point: Vec3): number {
  const { shape } = area.part;
  const { bounds } = shape;
  if (!(bounds.distanceToPoint(toShapeSpace(shape, point, local)) < FADE_METRES)) return 0;
  const isInside = holds(area, point);
  if (!isInside && (local.y > bounds.max.y || local.y < bounds.min.y - FOOT_METRES)) return 0;
  bounds.getSize(size);
  const fade = Math.min(FADE_METRES, FADE_FRACTION * Math.min(size.x, size.z));
  const metres = metresToSide(shape, local, fade);
  const underTop = size.y < TALL_METRES ? 1 : clamp((bounds.max.y - local.y) / FADE_METRES, 0, 1);
  return underTop * MathUtils.smoothstep(isInside ? metres : -metres, -fade, fade);
}
