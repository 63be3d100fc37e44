import { Vector3 } from 'three';
import { lerp } from '../core/math.js';
import type { Walker } from '../walker/walker.js';
import { ORDER, type Sandbox } from './context.js';

/** Keeps the rig on the walker's feet, turned by the player and by whatever they stand on. */
export function wireRig({ loop, input, places, player, stage: { rig } }: Sandbox): void {
  const before = { position: new Vector3(), carriedYaw: 0 };
  let shownCarriedYaw = 0;

  function remember(walker: Walker): void {
    before.position.copy(walker.position);
    before.carriedYaw = walker.carriedYaw;
  }

  places.on('enter', ({ level, walker }) => {
    rig.rotation.y = level.spawn?.yaw ?? 0;
    shownCarriedYaw = walker.carriedYaw;
    remember(walker);
    walker.on('teleport', () => remember(walker));
  });
  loop.add({
    name: 'turn',
    priority: ORDER.rig,
    begin() {
      player.turn(input.intent.yaw + input.intent.snap);
    },
    tick() {
      if (places.current) remember(places.current.walker);
    },
  });
  loop.add({
    name: 'rig',
    priority: ORDER.rig,
    pause: 'always',
    frame(_seconds, alpha) {
      const walker = places.current?.walker;
      if (!walker) return;
      rig.position.copy(before.position).lerp(walker.position, alpha);
      const carriedYaw = lerp(before.carriedYaw, walker.carriedYaw, alpha);
      rig.rotation.y += carriedYaw - shownCarriedYaw;
      shownCarriedYaw = carriedYaw;
    },
  });
}
