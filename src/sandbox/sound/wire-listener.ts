import { Vector3 } from 'three';
import { damp } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';

/** Evens out the jolt of a stair, which would be heard as a warble. */
const SMOOTHING_PER_SECOND = 15;

/** Keeps the audio listener on the head. */
export function wireListener(sandbox: Deps<'loop' | 'places' | 'player' | 'sound'>): void {
  const { loop, places, player, sound } = sandbox;
  const velocity = new Vector3();

  function forget(): void {
    velocity.setScalar(0);
  }

  places.on('enter', ({ walker }) => {
    forget();
    walker.on('teleport', forget);
  });
  loop.add({
    name: 'listener',
    priority: ORDER.sound,
    pause: 'always',
    frame(seconds) {
      if (loop.paused) forget();
      else velocity.lerp(player.velocity, damp(0, 1, SMOOTHING_PER_SECOND, seconds));
      sound.audio?.setListener(player.head.position, player.head.quaternion, velocity);
    },
  });
}
