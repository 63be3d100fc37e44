import type { RigidBody } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';

const PUSH_NEWTONS = 600;
const impulse = new Vector3();
const away = new Vector3();

/** Brings `prop`, met along `normal`, toward the pusher's `velocity`, as far as a person's strength allows. */
export function pushProp(prop: RigidBody, normal: Vector3, velocity: Vector3, seconds: number): void {
  // A low prop is met by the capsule's round foot, and is pushed level all the same.
  away.copy(normal).setY(0).normalize();
  prop.linvel(impulse);
  const closing = impulse.sub(velocity).dot(away);
  const strength = clamp(closing * prop.mass(), 0, PUSH_NEWTONS * seconds);
  prop.applyImpulse(impulse.copy(away).multiplyScalar(-strength), true);
}
