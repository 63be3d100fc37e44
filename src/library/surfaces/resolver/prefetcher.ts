import type { Vec3 } from '../../core/math.js';
import type { DownRay } from '../../ground/ground-ray.js';
import type { ResolvablePart, ResolverQueries, SurfaceResolver } from './surface-resolver.js';

/** Classifies the floors around people before their feet get there. */
export interface Prefetcher<Part> {
  /** The work for the floors around a point, nearest first. It yields each part that it has finished with. */
  around(point: Vec3): Generator<{ part: Part; point: Vec3 } | undefined>;
  /** Works for a millisecond at most, around each of `people` in turn, and calls `found` with each floor. */
  work(seconds: number, people: () => Iterable<Vec3>, found?: (part: Part, point: Vec3) => void): void;
}

/** The middle, then rings that are a stride and a few seconds' walk away. */
const OFFSETS = [0, 1.2, 3, 7].flatMap((metres) =>
  Array.from({ length: metres ? 6 : 1 }, (_, at) => ({
    x: metres * Math.cos(metres + (at * Math.PI) / 3),
    z: metres * Math.sin(metres + (at * Math.PI) / 3),
  })),
);
const REACH_METRES = { up: 1, down: 3 };
const BUDGET_MILLISECONDS = 1;
const PAUSE_SECONDS = 0.25;
/** Without `found`, a cube of this size is visited once in so long. What has changed meanwhile waits for a foot. */
const VISIT = { metres: 3, seconds: 30 };

export function createPrefetcher<Part extends ResolvablePart>(
  resolver: SurfaceResolver<Part>,
  { faceAt }: Pick<ResolverQueries<Part>, 'faceAt'>,
  castDown: DownRay<Part>,
): Prefetcher<Part> {
  const visited = new Set<string>();
  let pass: ReturnType<Prefetcher<Part>['around']> | undefined;
  let nextPerson = 0;
  let pauseSeconds = 0;
  let secondsSinceClear = 0;

  function* around({ x, y, z }: Vec3): ReturnType<Prefetcher<Part>['around']> {
    for (const offset of OFFSETS) {
      const hit = castDown(x + offset.x, z + offset.z, y + REACH_METRES.up, y - REACH_METRES.down);
      if (!hit) continue;
      const { part } = hit;
      const point = hit.point.clone();
      const face = resolver.usesLook(part) && faceAt(part, point);
      if (face) for (const _ of resolver.prepare(part, face)) yield undefined;
      yield { part, point };
    }
  }

  /** Notes a visit, and says whether it is the first to that place. */
  function markVisited({ x, y, z }: Vec3): boolean {
    if (secondsSinceClear > VISIT.seconds) {
      visited.clear();
      secondsSinceClear = 0;
    }
    const cube = [x, y, z].map((metres) => Math.round(metres / VISIT.metres)).join();
    if (visited.has(cube)) return false;
    visited.add(cube);
    return true;
  }

  return {
    around,
    work(seconds, people, found) {
      if (!pass) {
        pauseSeconds -= seconds;
        secondsSinceClear += seconds;
        if (pauseSeconds > 0) return;
        const all = [...people()];
        if (all.length === 0) return;
        pauseSeconds = PAUSE_SECONDS;
        const point = all[nextPerson++ % all.length];
        if (!found && !markVisited(point)) return;
        pass = around({ ...point });
      }
      const end = performance.now() + BUDGET_MILLISECONDS;
      while (pass && performance.now() < end) {
        const next = pass.next();
        if (next.done) pass = undefined;
        else if (next.value) found?.(next.value.part, next.value.point);
      }
    },
  };
}
