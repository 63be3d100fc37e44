import type { RigidBody } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';

const PUSH_NEWTONS = 600;
const impulse = new Vector3();

/** Brings `prop`, met along `normal`, toward the pusher's `velocity`, as far as a person's strength allows. */
export function pushProp(prop: RigidBody, normal: Vector3, velocity: Vector3, seconds: number): void {
  prop.linvel(impulse);
  const closing = impulse.sub(velocity).setY(0).dot(normal);
  const strength = clamp(closing * prop.mass(), 0, PUSH_NEWTONS * seconds);
  prop.applyImpulse(impulse.copy(normal).setY(0).multiplyScalar(-strength), true);
}
