import { Quaternion, Vector3 } from 'three';
import { ORDER, type Sandbox } from './context.js';

/** Evens out the jolt of a stair and of an uneven frame, either of which would be heard as a warble. */
const SMOOTHING_PER_SECOND = 15;

/**
 * Keeps the listener on the head. Its velocity is the rig's, which walks and rides but is not moved by
 * a snap turn, a recentring or the camera's bob.
 */
export function wireEars({ loop, places, stage: { camera, rig }, sound }: Sandbox): void {
  const position = new Vector3();
  const orientation = new Quaternion();
  const velocity = new Vector3();
  const before = new Vector3();
  const moved = new Vector3();
  let hasJumped = true;

  function forget(): void {
    hasJumped = true;
  }

  places.on('enter', ({ walker }) => {
    forget();
    walker.on('teleport', forget);
  });
  loop.add({
    name: 'ears',
    priority: ORDER.sound,
    pause: 'always',
    frame(seconds) {
      if (hasJumped) velocity.setScalar(0);
      else if (seconds > 0) {
        moved.subVectors(rig.position, before).divideScalar(seconds);
        velocity.lerp(moved, 1 - Math.exp(-SMOOTHING_PER_SECOND * seconds));
      }
      hasJumped = false;
      before.copy(rig.position);
      camera.getWorldPosition(position);
      sound.audio?.setListener(position, camera.getWorldQuaternion(orientation), velocity);
    },
  });
}
