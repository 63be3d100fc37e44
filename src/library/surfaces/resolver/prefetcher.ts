import type { Vec3 } from '../../core/math.js';
import { RING_METRES, type Scheduler } from '../../core/scheduler.js';
import type { DownRay } from '../../ground/ground-ray.js';
import type { ResolvablePart, SurfaceResolver } from './surface-resolver.js';

/** The ground as someone finds it, in their own axes. */
export interface Surroundings<Part> {
  castDown: DownRay<Part>;
  resolver: Pick<SurfaceResolver<Part>, 'prepareAt'>;
}

export interface Person<Footing> {
  position: Vec3;
  footing: Footing;
}

type Floors<Part> = Generator<{ part: Part; point: Vec3; isUnderfoot: boolean } | undefined>;

/** The middle, then rings that are a stride and a few seconds' walk away. */
const OFFSETS = [0, 1.2, 3, 7].flatMap((metres) =>
  Array.from({ length: metres ? 6 : 1 }, (_, at) => ({
    x: metres * Math.cos(metres + (at * Math.PI) / 3),
    z: metres * Math.sin(metres + (at * Math.PI) / 3),
  })),
);
const REACH_METRES = { up: 1, down: 3 };
const PAUSE_SECONDS = 0.25;
/** When it may rest, a cube of this size is visited once in so long. What has changed meanwhile waits for a foot. */
const VISIT = { metres: 3, seconds: 30 };

/** Classifies the floors around a point, nearest first. It yields each part that it has finished with. */
export function* floorsAround<Part extends ResolvablePart>(
  { castDown, resolver }: Surroundings<Part>,
  { x, y, z }: Vec3,
): Floors<Part> {
  for (const offset of OFFSETS) {
    const hit = castDown(x + offset.x, z + offset.z, y + REACH_METRES.up, y - REACH_METRES.down);
    if (!hit) continue;
    const { part } = hit;
    const point = hit.point.clone();
    for (const _ of resolver.prepareAt(part, point)) yield undefined;
    yield { part, point, isUnderfoot: offset === OFFSETS[0] };
  }
}

/**
 * Gives the function that has the floors around each of `people` classified in turn, before their feet get there. It is
 * called once a frame, and calls `found` with each floor.
 */
export function createPrefetcher<Part extends ResolvablePart, Footing extends Surroundings<Part>>(
  scheduler: Pick<Scheduler, 'add' | 'has'>,
  people: () => Iterable<Person<Footing>>,
  found: (part: Part, point: Vec3, footing: Footing, isUnderfoot: boolean) => void,
): (seconds: number, mayRest: boolean) => void {
  const visited = new Set<string>();
  const now = { nextPerson: 0, pauseSeconds: 0, secondsSinceClear: 0 };

  /** Notes a visit, and says whether it is the first to that place. */
  function markVisited({ x, y, z }: Vec3): boolean {
    if (now.secondsSinceClear > VISIT.seconds) {
      visited.clear();
      now.secondsSinceClear = 0;
    }
    const cube = [x, y, z].map((metres) => Math.round(metres / VISIT.metres)).join();
    if (visited.has(cube)) return false;
    visited.add(cube);
    return true;
  }

  function* pass({ position, footing }: Person<Footing>): Generator<void> {
    for (const floor of floorsAround(footing, position))
      yield floor && found(floor.part, floor.point, footing, floor.isUnderfoot);
  }

  return (seconds, mayRest) => {
    now.pauseSeconds -= seconds;
    now.secondsSinceClear += seconds;
    if (now.pauseSeconds > 0 || scheduler.has(now)) return;
    const all = [...people()];
    if (all.length === 0) return;
    now.pauseSeconds = PAUSE_SECONDS;
    const person = all[now.nextPerson++ % all.length];
    if (!mayRest || markVisited(person.position)) scheduler.add(now, RING_METRES[1], () => pass(person));
  };
}
