import type { Collider } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';

/** However light a prop is, one blow adds no more than this, in metres a second. */
const MOST_SPEED = 8;
const impulse = new Vector3();

/**
 * Gives the prop that owns `collider` an impulse along the unit `direction` at `point`, and wakes it.
 *
 * @example
 * pushProp(hit.collider, hit.point, direction, 6);
 */
export function pushProp(
  collider: Collider | null,
  point: Vec3,
  direction: Vec3,
  newtonSeconds: number,
): void {
  const body = collider?.parent();
  if (!body?.isDynamic()) return;
  impulse.copy(direction).multiplyScalar(Math.min(newtonSeconds, body.mass() * MOST_SPEED));
  body.applyImpulseAtPoint(impulse, point, true);
}
