import { Vector3 } from 'three';
import { clamp, type Vec3 } from '../core/math.js';
import type { AcousticRay } from './acoustic-ray.js';
import { createRoomEstimate, type RoomEstimate } from './room-estimate.js';

/** Caches room estimates by position. */
export interface RoomEstimateCache {
  readonly cast: AcousticRay;
  /** The directions in which walls and a ceiling are probed. */
  readonly probeDirections: readonly Vec3[];
  /** Whether a wall or a ceiling is in sight. */
  isWalled(point: Vec3): boolean;
  /** The estimate that serves `point`, which may have only begun. One up to `slack` metres further away will do, if it is in sight. */
  near(point: Vec3, slack?: number): RoomEstimate;
}

interface CachedEstimate {
  position: Vector3;
  /** The probes' hits from there, summed to one number, by which a changed scene is noticed. */
  signature: number;
  createdAt: number;
  estimate: RoomEstimate;
}

/** An estimate is valid for this fraction of the way to the nearest wall, where a door may change everything. */
const VALID_RADIUS = { fraction: 0.3, minMetres: 0.12, maxMetres: 1.5 };
/** A point on the floor is in the room above it. */
const LIFT_METRES = 0.04;
const MAX_ENTRIES = 96;
/** A change that no probe hits is found after this long. */
const MAX_AGE_MS = 20_000;
const SIGNATURE_TOLERANCE = 0.1;

/** Up, and then all round, a little off level and off the axes so as not to run along a face. */
const PROBE_DIRECTIONS = Array.from({ length: 9 }, (_, at) =>
  new Vector3(
    Math.cos(0.1 + (at * Math.PI) / 4),
    at ? 0.05 : 50,
    Math.sin(0.1 + (at * Math.PI) / 4),
  ).normalize(),
);

export function createRoomEstimateCache(cast: AcousticRay): RoomEstimateCache {
  const entries: CachedEstimate[] = [];
  const position = new Vector3();
  const toEntry = new Vector3();

  function signatureAt(from: Vector3): number {
    let signature = 0;
    for (const direction of PROBE_DIRECTIONS) {
      const hit = cast(from, direction);
      if (hit) signature += 1 + Math.log1p(hit.metres) + 10 * hit.absorption[1];
    }
    return signature;
  }

  return {
    cast,
    probeDirections: PROBE_DIRECTIONS,
    isWalled: (point) => signatureAt(position.copy(point).setY(point.y + LIFT_METRES)) > 0,
    near(point, slack = 0) {
      position.copy(point).y += LIFT_METRES;
      let best = -1;
      let bestMetres = Infinity;
      for (let at = 0; at < entries.length; at++) {
        const metres = entries[at].position.distanceTo(position);
        const radius = clamp(
          VALID_RADIUS.fraction * entries[at].estimate.nearestWallMetres,
          VALID_RADIUS.minMetres,
          VALID_RADIUS.maxMetres,
        );
        if (metres >= bestMetres || metres > radius + slack) continue;
        if (
          metres > 0 &&
          (cast(position, toEntry.subVectors(entries[at].position, position).normalize())?.metres ??
            Infinity) < metres
        )
          continue;
        best = at;
        bestMetres = metres;
      }
      const createdAt = performance.now();
      let [found] = best < 0 ? [] : entries.splice(best, 1);
      const isStale =
        found &&
        (createdAt - found.createdAt > MAX_AGE_MS ||
          (!slack && Math.abs(signatureAt(found.position) - found.signature) > SIGNATURE_TOLERANCE));
      if (!found || isStale)
        found = {
          position: position.clone(),
          signature: signatureAt(position),
          createdAt,
          estimate: createRoomEstimate(cast, position),
        };
      entries.push(found);
      if (entries.length > MAX_ENTRIES) entries.shift();
      return found.estimate;
    },
  };
}
