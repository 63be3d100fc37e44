import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Bands } from './absorption.js';
import { type AcousticRay, UPWARD_NORMAL_Y } from './acoustic-ray.js';
import { SOUND_METRES_PER_SECOND } from './acoustics.js';

/** The acoustics of an untagged room, as ray tracing finds them. */
export interface RoomProperties {
  /** Seconds to fall by 60 dB. All 0 in the open. */
  decay: Bands;
  /** In metres. It is two thirds of a cube's side. */
  meanFreePath: number;
  /** The fraction of the energy that each bounce loses at 1 kHz, to walls and openings. */
  absorption: number;
  /** From 0 in the open to 1 well inside. `decay` is scaled by it. */
  enclosure: number;
}

/** A progressive estimate: each ray refines it. */
export interface RoomEstimate {
  readonly properties: RoomProperties;
  readonly rayCount: number;
  /** Metres to the nearest thing that a ray has met, other than a floor. */
  readonly nearestWallMetres: number;
  /** Traces one more ray. */
  traceRay(): void;
}

/** Path segments per ray. The first depend on where it starts, so only the later ones count towards the room. */
const SEGMENTS = { warmUp: 2, total: 9 };
/** Ray origins are spread this far, or this fraction of the way to a wall, so that results change smoothly in a doorway. */
const ORIGIN_SPREAD = { metres: 1.5, fraction: 0.8 };
const OFF_WALL_METRES = 0.005;
/** Under 1, so that a scattered direction never cancels the normal. */
const SCATTER_RADIUS = 0.999;
/** 60 dB in nepers of energy, over the speed of sound. */
const SECONDS_PER_METRE = Math.log(1e6) / SOUND_METRES_PER_SECOND;
/** Air absorbs this fraction of the energy in each metre. It is left out below the top band, as in Eyring's formula. */
const AIR_PER_METRE: Bands = [0, 0, 0.007];
/** A room fades into the open between these fractions: of rays that survive the warm-up, and of segments that escape. */
const OPEN = { survived: [0.03, 0.95], escaped: [0.45, 0.75] } as const;

const position = new Vector3();
const direction = new Vector3();

/** Direction `index` of a low-discrepancy sequence on the sphere. Each `sequence` is independent of the others. */
function sphereDirection(index: number, sequence: number): Vector3 {
  // Square roots of primes are irrational steps with no common factor.
  const y = 2 * ((0.5 + index * Math.sqrt(PRIMES[2 * sequence])) % 1) - 1;
  const angle = 2 * Math.PI * index * Math.sqrt(PRIMES[2 * sequence + 1]);
  const across = Math.sqrt(1 - y * y);
  return direction.set(across * Math.cos(angle), y, across * Math.sin(angle));
}

const PRIMES = [2, 3, 5, 7, 11, 13, 19, 23, 29, 31, 41, 43, 53, 59, 61, 67, 71, 73, 89, 97];

/** Every point uses the same directions, so that its neighbours get nearly the same answer. */
export function createRoomEstimate(cast: AcousticRay, { x, y, z }: Vec3): RoomEstimate {
  const sums = { survived: 0, segments: 0, hits: 0, metres: 0, absorbed: [0, 0, 0] };
  const properties: RoomProperties = { decay: [0, 0, 0], meanFreePath: 0, absorption: 1, enclosure: 0 };

  function tracePath(index: number): void {
    const first = cast(position.set(x, y, z), sphereDirection(index, SEGMENTS.total));
    if (first && first.normal.y < UPWARD_NORMAL_Y)
      estimate.nearestWallMetres = Math.min(estimate.nearestWallMetres, first.metres);
    position.addScaledVector(
      direction,
      Math.min(ORIGIN_SPREAD.metres, ORIGIN_SPREAD.fraction * (first?.metres ?? Infinity)),
    );
    sphereDirection(index, 0);
    for (let segment = 0; segment < SEGMENTS.total; segment++) {
      const hit = cast(position, direction);
      if (segment === SEGMENTS.warmUp) sums.survived++;
      if (segment >= SEGMENTS.warmUp) {
        sums.segments++;
        sums.hits += Number(hit !== undefined);
        sums.metres += hit?.metres ?? 0;
        for (let band = 0; band < 3; band++) sums.absorbed[band] += hit?.absorption[band] ?? 1;
      }
      if (!hit) return;
      position.addScaledVector(direction, Math.max(0, hit.metres - OFF_WALL_METRES));
      // A point of the unit sphere on the normal gives Lambert's law.
      sphereDirection(index, (segment + 1) % SEGMENTS.total)
        .multiplyScalar(SCATTER_RADIUS)
        .add(hit.normal)
        .normalize();
    }
  }

  const estimate = {
    properties,
    rayCount: 0,
    nearestWallMetres: Infinity,
    traceRay(): void {
      tracePath(++estimate.rayCount);
      const { survived, segments, hits, metres, absorbed } = sums;
      if (hits === 0) return;
      const [min, max] = OPEN.survived;
      const enclosure =
        MathUtils.clamp((survived / estimate.rayCount - min) / (max - min), 0, 1) *
        (1 - MathUtils.smoothstep(1 - hits / segments, ...OPEN.escaped));
      properties.enclosure = enclosure;
      properties.meanFreePath = metres / hits;
      properties.absorption = absorbed[1] / segments;
      for (let band = 0; band < 3; band++) {
        const lost = AIR_PER_METRE[band] * properties.meanFreePath - Math.log(1 - absorbed[band] / segments);
        properties.decay[band] = (enclosure * SECONDS_PER_METRE * properties.meanFreePath) / lost;
      }
    },
  };
  return estimate;
}
