import type { RigidBody } from '@dimforge/rapier3d-compat';

/** Rapier's interaction groups: what it is in the high half, what it meets in the low half. */
const LOOSE = 0xffff_ffff;
const HELD = 0x0002_ffff;
/** For a query that passes through held props. */
export const SKIP_HELD = 0xffff_0001;

/** A held prop is weightless and still collides, but is no ground or obstacle to walkers and rays. */
export function setHeld(body: RigidBody, held: boolean): void {
  body.setGravityScale(held ? 0 : 1, true);
  for (let at = 0; at < body.numColliders(); at++) body.collider(at).setCollisionGroups(held ? HELD : LOOSE);
}
