import { ROOM_ESTIMATE_RAYS } from '../../acoustics/acoustics.js';
import type { RoomEstimateCache } from '../../acoustics/estimate-cache.js';
import type { RoomEstimate, RoomProperties } from '../../acoustics/room-estimate.js';
import type { Vec3 } from '../../core/math.js';
import { findReflections, type Reflection } from './reflections.js';

/** Keeps up with the spaces around the ears and the sounds, a few rays at a time. */
export interface RoomEstimator {
  /** Undefined until the first update. */
  readonly here: RoomProperties | undefined;
  readonly reflections: readonly Reflection[];
  /** Call it every `UPDATE_MS`. */
  update(): void;
  /** The space around a sound, unless it is new and there is no time to look. */
  spaceAt(point: Vec3): RoomProperties | undefined;
}

export const UPDATE_MS = 50;
/** Of work: what each update earns, which is 0.08 ms a frame at 60 Hz, and the most that may be saved up. */
const BUDGET_MS = { update: 0.24, most: 4 };
/** Rays: for a first answer, and for a good one. */
const ENOUGH = { first: 16, good: 48 };
/** An estimate from this much further away will do, if it is in sight. */
const SLACK_METRES = { ears: 0.5, others: 2.5 };
/** Every so many updates all is looked at afresh, in case the scene has changed. */
const UPDATES_PER_REFRESH = 10;
const MOVED_METRES = 0.15;
/** A longer move in one update is a teleport. */
const TELEPORT_METRES = 5;

export function createRoomEstimator(
  estimates: RoomEstimateCache,
  ears: Vec3,
  now = (): number => performance.now(),
): RoomEstimator {
  const unfinished = new Set<RoomEstimate>();
  const last = { x: Number.NaN, y: 0, z: 0 };
  const before = { ...last };
  const metresFrom = ({ x, y, z }: Vec3): number => Math.hypot(ears.x - x, ears.y - y, ears.z - z);
  let own: RoomEstimate | undefined;
  /** At the start and after a teleport. What is heard is plainly wrong, so this estimate does not wait for time to be earned. */
  let isRoomUnknown = true;
  let [savedMs, updates] = [BUDGET_MS.most, 0];

  function spend(work: (add: (estimate: RoomEstimate, rays: number) => void) => void): void {
    const end = now() + savedMs;
    work((estimate, rays) => {
      while (estimate.rayCount < rays && now() < end) estimate.traceRay();
    });
    savedMs = end - now();
  }

  const estimator = {
    here: undefined as RoomProperties | undefined,
    reflections: [] as Reflection[],
    update(): void {
      savedMs = Math.min(BUDGET_MS.most, Math.max(-BUDGET_MS.most, savedMs) + BUDGET_MS.update);
      if (metresFrom(before) > TELEPORT_METRES) [isRoomUnknown, own] = [true, undefined];
      Object.assign(before, ears);
      if (isRoomUnknown) savedMs = BUDGET_MS.most;
      if (savedMs < 0 || !Number.isFinite(ears.x + ears.y + ears.z)) return;
      spend((add) => {
        const isFresh = updates++ % UPDATES_PER_REFRESH === 0;
        const hasMoved = !(metresFrom(last) < MOVED_METRES);
        if (hasMoved || isFresh) {
          Object.assign(last, ears);
          estimator.reflections = findReflections(estimates, ears);
          // An estimate is seen through to its first answer, or a runner in a dense scene would never get one.
          if (!own || (own.rayCount >= ENOUGH.first && !isRoomUnknown))
            own = estimates.near(ears, hasMoved ? SLACK_METRES.ears : 0);
        }
        if (!own) return;
        // On a slow device the reflections alone spend all the time.
        if (own.rayCount < ENOUGH.first || isRoomUnknown) own.traceRay();
        add(own, ENOUGH.good);
        if (own.rayCount >= ENOUGH.first) estimator.here = own.properties;
        if (own.rayCount >= ENOUGH.good) isRoomUnknown = false;
        for (const estimate of unfinished) {
          add(estimate, ENOUGH.good);
          if (estimate.rayCount >= ENOUGH.good) unfinished.delete(estimate);
        }
        // Some time is kept for a sound from a new place.
        if (savedMs > BUDGET_MS.most / 4) add(own, Math.min(ROOM_ESTIMATE_RAYS, own.rayCount + ENOUGH.first));
      });
    },
    spaceAt(point: Vec3): RoomProperties | undefined {
      if (savedMs < -BUDGET_MS.most / 4 || !Number.isFinite(point.x + point.y + point.z)) return undefined;
      let found: RoomProperties | undefined;
      spend(() => {
        const estimate = estimates.near(point, SLACK_METRES.others);
        while (estimate.rayCount < ENOUGH.first / 2) estimate.traceRay();
        if (estimate.rayCount < ENOUGH.good && unfinished.size < UPDATES_PER_REFRESH)
          unfinished.add(estimate);
        found = estimate.properties;
      });
      return found;
    },
  };
  return estimator;
}
