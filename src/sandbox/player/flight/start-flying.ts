import { Vector3 } from 'three';
import type { Vec3, Walker } from '../../../library/entries/index.js';
import { type Body, partsOf } from '../../../library/entries/internal.js';

/** Per second: how fast a flight eases to the wanted velocity. */
const EASE_RATE = 10;
const REST_METRES_PER_SECOND = 0.01;
/** Deep enough to see a level from below, and well short of falling out of it. */
const BELOW_LEVEL_METRES = 10;

/**
 * Takes a walker off the ground at `feet`, to move at `wanted` through everything and make no sound.
 * Returns the function that gives it back its own body, which must then be placed by a teleport.
 *
 * @param wanted metres a second in world axes, read at every tick
 */
export function startFlying(walker: Walker, wanted: Vec3, feet: Vec3 = walker.position): () => void {
  const { body, gait, physics, controls } = partsOf(walker);
  const walking: Pick<Body, 'step' | 'follow'> = { step: body.step, follow: body.follow };
  const lowest = (Number.isFinite(physics.lowest) ? physics.lowest : feet.y) - BELOW_LEVEL_METRES;
  const level = new Vector3();

  body.capsule.collider.setEnabled(false);
  body.position.copy(feet);
  body.grounded = false;
  body.velocity.set(0, 0, 0);
  body.carried.set(0, 0, 0);
  // To the gait this is one long fall, which has no take-off to sound.
  gait.reset(body);
  body.step = (_controls, seconds): void => {
    const { position, velocity } = body;
    controls.jump = false;
    velocity.lerp(wanted, 1 - Math.exp(-EASE_RATE * seconds));
    if (velocity.length() < REST_METRES_PER_SECOND) velocity.set(0, 0, 0);
    position.addScaledVector(velocity, seconds);
    position.y = Math.max(position.y, lowest);
  };
  body.follow = (offset): void => void body.position.add(level.copy(offset).setY(0));
  return () => {
    Object.assign(body, walking);
    if (!physics.isDisposed) body.capsule.collider.setEnabled(true);
  };
}
