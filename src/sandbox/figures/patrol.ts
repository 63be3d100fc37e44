import { Vector3 } from 'three';
import type { Walker } from '../../library/entries/index.js';
import { partsOf } from '../../library/entries/internal.js';
import type { Route } from '../level/format/route.js';

/** Steers one walker round its route. */
export interface Patrol {
  readonly walker: Walker;
  readonly route: Route;
  /** The walker's feet, changing in place. */
  readonly feet: Vector3;
  /** @param player the player's feet: a trapped walker is not teleported while they are near */
  plan(seconds: number, player: Vector3): void;
  /** Keeps clear of someone else's feet. Call it after `plan`. */
  avoid(other: Vector3): void;
}

/** Distances between walkers' axes: they veer within `notice`, come no nearer than `stop`, and back off in `touch`. */
export const SPACE_METRES = { notice: 1.6, stop: 0.8, touch: 0.6, storey: 1.5 };
const ARRIVED_METRES = 0.25;
/** Getting less than `metres` nearer in `seconds` is being stuck. The slowest route manages twice that. */
const PROGRESS = { metres: 0.1, seconds: 1 };
/** Detours go to alternate sides, each longer by `metres`. After `tries` the stop is given up. */
const DETOUR = { metres: 0.7, tries: 5 };
/** After giving up this many stops running it is trapped, and is put back on its route. */
const TRAPPED_STOPS = 2;
const WATCHED_METRES = 3;

const gap = new Vector3();
const side = new Vector3();

export function createPatrol(walker: Walker, route: Route): Patrol {
  const { body, controls } = partsOf(walker);
  const { position: feet } = body;
  /** The velocity it will try for, which `plan` sets and `avoid` bends. */
  const { velocity: wanted } = controls;
  const { stops, speed } = route;
  const goal = new Vector3().copy(stops[0].position);
  const reached = goal.clone();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { wait: 0, nearest: Infinity, stalled: 0, detour: 0 };
  let at = 0;
  let tries = 0;
  let givenUp = 0;

  function headFor(stop: number): void {
    at = stop % stops.length;
    goal.copy(stops[at].position);
    now.nearest = Infinity;
    now.stalled = now.detour = tries = 0;
  }

  function arrive(): void {
    now.wait = stops[at].waitSeconds;
    reached.copy(goal);
    givenUp = 0;
    headFor(at + 1);
  }

  function getUnstuck(player: Vector3): void {
    now.stalled = 0;
    if (++tries <= DETOUR.tries) {
      now.detour = (tries * DETOUR.metres) / speed;
      return;
    }
    const isWatched = Math.min(player.distanceTo(feet), player.distanceTo(reached)) < WATCHED_METRES;
    if (++givenUp >= TRAPPED_STOPS && !isWatched) {
      givenUp = 0;
      walker.teleport(reached);
    }
    headFor(at + 1);
  }

  return {
    walker,
    route,
    feet,
    plan(seconds, player) {
      wanted.set(0, 0, 0);
      now.wait -= seconds;
      if (now.wait > 0) return;
      const metres = gap.subVectors(goal, feet).setY(0).length();
      if (metres < ARRIVED_METRES) return arrive();
      wanted.copy(gap).multiplyScalar(speed / metres);
      if (now.detour > 0) {
        now.detour -= seconds;
        wanted.set(-wanted.z, 0, wanted.x).multiplyScalar(tries % 2 === 1 ? 1 : -1);
        // The way back from a detour takes time too.
        now.stalled -= seconds / 2;
      } else if (metres < now.nearest - PROGRESS.metres) {
        now.nearest = metres;
        now.stalled = 0;
      } else {
        now.stalled += seconds;
        if (now.stalled > PROGRESS.seconds) getUnstuck(player);
      }
    },
    avoid(other) {
      const { notice, stop, touch, storey } = SPACE_METRES;
      if (Math.abs(other.y - feet.y) > storey) return;
      const metres = gap.subVectors(other, feet).setY(0).length();
      if (metres > notice) return;
      // If someone else stands on the stop, being next to them counts as arriving.
      if (now.wait <= 0 && metres < stop + ARRIVED_METRES && other.distanceTo(goal) < stop) arrive();
      if (metres > 0) gap.divideScalar(metres);
      else gap.set(1, 0, 0);
      const closing = wanted.dot(gap);
      if (closing > 0) {
        const strength = Math.min(1, (notice - metres) / (notice - stop));
        side.set(-gap.z, 0, gap.x);
        // Head on, both keep to their right.
        if (wanted.dot(side) < -0.1 * closing) side.negate();
        wanted.addScaledVector(gap, -closing * strength).addScaledVector(side, closing * strength * 0.7);
      }
      if (metres < touch) wanted.addScaledVector(gap, -speed);
      if (wanted.lengthSq() > speed * speed) wanted.setLength(speed);
    },
  };
}
