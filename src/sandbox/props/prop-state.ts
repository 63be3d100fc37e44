import { groupsOf, HELD_GROUPS } from '../../library/world/physics/groups.js';
import { collidersOf, type Mover } from '../../library/world/physics/movers.js';
import { isPassable } from '../../library/world/physics/part.js';
import type { Physics } from '../../library/world/physics/physics.js';

/**
 * A `held` prop is weightless, and no obstacle to walkers or rays. A `thrown` one still passes through walkers'
 * capsules, so that it does not glance off its thrower.
 */
export function setPropState({ parts }: Physics, { body }: Mover, state: 'loose' | 'held' | 'thrown'): void {
  body.setGravityScale(state === 'held' ? 0 : 1, true);
  for (const collider of collidersOf(body)) {
    const part = parts.get(collider.handle);
    const bumpsWalkers = state === 'loose' && part !== undefined && !isPassable(part);
    collider.setCollisionGroups(
      state === 'held' ? HELD_GROUPS : groupsOf(part?.role ?? 'solid', bumpsWalkers),
    );
  }
}
