import type { Walker, World } from '../../library/entries/index.js';
import { feetOf, partsOf } from '../../library/entries/internal.js';
import type { Route } from '../level/format/route.js';
import { createPatrol, type Patrol, SPACE_METRES } from './patrol.js';

/** The other walkers of a world, which frees them. */
export interface Crowd {
  readonly patrols: readonly Patrol[];
  /** Call it before each `world.step`. */
  steer(seconds: number): void;
}

/** Puts a walker on each route. They keep clear of one another and of `player`, who cannot walk through them. */
export function createCrowd(world: World, routes: readonly Route[], player: Walker): Crowd {
  const patrols = routes.map((route) =>
    createPatrol(
      world.addWalker({
        position: route.stops[0].position,
        footwear: route.footwear,
        weight: route.weight,
        own: false,
      }),
      route,
    ),
  );
  partsOf(player).controls.blockers = patrols.map(({ walker }) => partsOf(walker).body.capsule);
  const playerFeet = feetOf(player);
  /** Kept in order of x, so that each need look only at the next few. */
  const row = [...patrols];

  /** Insertion sort, which costs next to nothing on a list that was in order a tick ago. */
  function sortRow(): void {
    for (let i = 1; i < row.length; i++) {
      const patrol = row[i];
      let to = i;
      for (; to > 0 && row[to - 1].feet.x > patrol.feet.x; to--) row[to] = row[to - 1];
      row[to] = patrol;
    }
  }

  return {
    patrols,
    steer(seconds) {
      sortRow();
      for (let i = 0; i < row.length; i++) row[i].plan(seconds, playerFeet);
      for (let i = 0; i < row.length; i++) {
        const one = row[i];
        for (let j = i + 1; j < row.length && row[j].feet.x - one.feet.x < SPACE_METRES.notice; j++) {
          if (Math.abs(row[j].feet.z - one.feet.z) > SPACE_METRES.notice) continue;
          one.avoid(row[j].feet);
          row[j].avoid(one.feet);
        }
        // Last, so that nobody else can nudge it into the player.
        one.avoid(playerFeet);
      }
    },
  };
}
