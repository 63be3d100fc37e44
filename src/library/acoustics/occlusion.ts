import { FrontSide, Vector3 } from 'three';
import { type CastLine, createLine, type Line } from '../ground/geometry/line.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import type { Acoustics } from './acoustics.js';

/** A foot's sound starts on the floor, where a ray would meet the floor itself. */
const OFF_FLOOR_METRES = 0.03;
/** Sound is not hidden by what can be stepped over: a kerb, or the edge of a stair. */
const STEP_METRES = 0.4;
/** The detours tried round an obstacle, shortest first. */
const DETOURS_METRES = [0.3, 0.8, 1.6];
/** The detour that would count as no way round at all. */
const HIDDEN_METRES = 2;
/** Halvings that place a detour between the one that failed and the one that got round. */
const REFINEMENTS = 3;
/** A detour's legs cross at the bend, or one that bent on a wall's very face would slip through. */
const OVERLAP_METRES = 0.01;
const GRATE_OCCLUSION = 0.05;

/**
 * Measures occlusion as the detour that sound must make: the line to the listener is bent aside where
 * it is blocked, further and further, until it gets round. A source in plain view costs one ray.
 */
export function createOcclusion<Part>(
  castLine: CastLine<Part>,
  resolver: Pick<SurfaceResolver<Part>, 'isSeeThrough'>,
): Acoustics['occlusion'] {
  const [origin, target, start, end, blocked, bend, sideways, upwards] = Array.from(
    { length: 8 },
    () => new Vector3(),
  );
  const line = createLine<Part>({ origin, target });
  const lift: Line<Part> = { ...line, sideOf: () => FrontSide };
  const isOpaque = (part: Part): boolean => !resolver.isSeeThrough(part);
  const pastGrates: Line<Part> = { ...line, accepts: isOpaque };
  let hasHitGrate = false;

  /** How far along the line from `origin` to `target` the first wall is, 0 to 1, or else Infinity. */
  function firstWall(): number {
    const hit = castLine(line);
    if (!hit) return Infinity;
    if (isOpaque(hit.part)) return hit.t;
    hasHitGrate = true;
    return castLine(pastGrates)?.t ?? Infinity;
  }

  function wallAhead(): number {
    origin.copy(start);
    target.copy(end);
    hasHitGrate = false;
    return firstWall();
  }

  /** Raises the start by a step, but not through a lid or a ceiling. */
  function raiseStart(): void {
    origin.copy(start);
    target.copy(start).y += STEP_METRES;
    start.y += Math.max(0, (castLine(lift)?.t ?? 1) * STEP_METRES - OFF_FLOOR_METRES);
  }

  function reachesBend(from: Vector3): boolean {
    origin.copy(from);
    target.subVectors(bend, from);
    target.setLength(target.length() + OVERLAP_METRES).add(from);
    return firstWall() > 1;
  }

  function hasDetour(metres: number): boolean {
    for (let side = 0; side < 4; side++) {
      bend.copy(blocked).addScaledVector(side < 2 ? sideways : upwards, side % 2 ? -metres : metres);
      if (reachesBend(end) && reachesBend(start)) return true;
    }
    return false;
  }

  function shortestDetour(): number {
    let failed = 0;
    for (let detour of DETOURS_METRES) {
      if (hasDetour(detour)) {
        for (let done = 0; done < REFINEMENTS; done++) {
          const between = (failed + detour) / 2;
          if (hasDetour(between)) detour = between;
          else failed = between;
        }
        return detour;
      }
      failed = detour;
    }
    return HIDDEN_METRES;
  }

  return (source, listener) => {
    start.copy(source).y += OFF_FLOOR_METRES;
    end.copy(listener);
    if (!Number.isFinite(start.distanceToSquared(end))) return 0;
    let t = wallAhead();
    if (t <= 1) {
      raiseStart();
      t = wallAhead();
    }
    if (t > 1) return hasHitGrate ? GRATE_OCCLUSION : 0;
    blocked.lerpVectors(start, end, t);
    upwards.subVectors(end, start);
    sideways.set(-upwards.z, 0, upwards.x);
    if (sideways.lengthSq() === 0) sideways.x = 1;
    upwards.crossVectors(sideways.normalize(), upwards).normalize();
    return shortestDetour() / HIDDEN_METRES;
  };
}
