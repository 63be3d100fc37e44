import { EAR_GAP_SECONDS, SOUND_METRES_PER_SECOND } from '../../acoustics/acoustics.js';
import type { RoomEstimateCache } from '../../acoustics/estimate-cache.js';
import type { Vec3 } from '../../core/math.js';
import { type ListenerPose, toHeadSpace } from '../mixer/head-space.js';
import type { Tap } from './room-processor.js';

/** One way by which a step comes back to the ears. */
export interface Reflection {
  /** Unit, from the ears. */
  toward: Vec3;
  /** After the direct sound. */
  seconds: number;
  gain: number;
}

const MOST_WALLS = 4;
/** From the feet to the ears. */
const DIRECT_METRES = 1.6;
/** A wall is no mirror, and scatters the rest. Its echo falls off more slowly than a point's, for the same reason. */
const MIRRORED = { gain: 0.32, falloff: 0.7 };
/** Cosines: between the normals of one wall, of a floor and the vertical, and of walls that face each other. */
const COSINES = { same: 0.85, floor: 0.7, facing: -0.95 };

const dot = (a: Vec3, b: Vec3): number => a.x * b.x + a.y * b.y + a.z * b.z;

function reflectionOf(toward: Vec3, metres: number, kept: number): Reflection {
  // Off a ceiling the sound passes the ears on its way up.
  const path = Math.hypot(
    2 * metres + DIRECT_METRES * toward.y,
    DIRECT_METRES * Math.sqrt(1 - toward.y ** 2),
  );
  const gain = MIRRORED.gain * Math.sqrt(kept) * (DIRECT_METRES / path) ** MIRRORED.falloff;
  return { toward, gain, seconds: Math.max(0, path - DIRECT_METRES) / SOUND_METRES_PER_SECOND };
}

/** The echoes of one's own steps from the nearest walls and ceiling, and the flutter between two that face each other. */
export function findReflections({ cast, probeDirections }: RoomEstimateCache, ears: Vec3): Reflection[] {
  const ways: Vec3[] = [];
  for (const direction of probeDirections) {
    const normal = cast(ears, direction)?.normal;
    if (!normal || normal.y > COSINES.floor || ways.some((way) => -dot(way, normal) > COSINES.same)) continue;
    ways.push({ x: -normal.x, y: -normal.y, z: -normal.z });
  }
  const walls = ways
    .flatMap((toward) => {
      // A wall answers only those who stand square to some part of it.
      const echo = cast(ears, toward);
      const isSquare = echo && -dot(echo.normal, toward) > COSINES.same;
      return isSquare ? [{ toward, metres: echo.metres, kept: 1 - echo.absorption[1] }] : [];
    })
    .sort((a, b) => a.metres - b.metres)
    .slice(0, MOST_WALLS);
  const [first] = walls;
  const facing = walls.find(({ toward }) => dot(toward, first.toward) < COSINES.facing);
  const twice = facing
    ? [first, facing].map(({ toward }) =>
        reflectionOf(toward, first.metres + facing.metres, first.kept * facing.kept),
      )
    : [];
  return [...walls.map(({ toward, metres, kept }) => reflectionOf(toward, metres, kept)), ...twice];
}

const [far, heard] = [0, 1].map(() => ({ x: 0, y: 0, z: 0 }));

/** A reflection as the head hears it: louder and sooner at the nearer ear. */
export function tapOf({ toward, seconds, gain }: Reflection, head: ListenerPose): Tap {
  far.x = head.position.x + toward.x;
  far.y = head.position.y + toward.y;
  far.z = head.position.z + toward.z;
  toHeadSpace(head, far, heard);
  const lag = heard.x * EAR_GAP_SECONDS;
  return {
    seconds: [seconds + Math.max(0, lag), seconds + Math.max(0, -lag)],
    gains: [gain * Math.sqrt(1 - 0.85 * heard.x), gain * Math.sqrt(1 + 0.85 * heard.x)],
  };
}
