import {
  collidersOf,
  groupsOf,
  HELD_GROUPS,
  isPassable,
  type Mover,
  type Physics,
} from '../../library/entries/internal.js';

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
