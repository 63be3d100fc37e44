import { Vector3 } from 'three';
import type { Walker } from '../../library/entries/index.js';
import { feetOf, lerp } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';

/** Keeps the rig on the walker's feet, turned by the player and by whatever they stand on. */
export function wireRig(sandbox: Deps<'loop' | 'stage' | 'input' | 'places' | 'player'>): void {
  const { loop, input, places, player, stage } = sandbox;
  const { rig, camera } = stage;
  const before = { position: new Vector3(), carriedYaw: 0 };
  /** Only this is interpolated: what the body does between ticks, to follow a head, has no delay. */
  const lastTick = new Vector3();
  let shownCarriedYaw = 0;

  function remember(walker: Walker): void {
    before.position.copy(feetOf(walker));
    before.carriedYaw = walker.carriedYaw;
    lastTick.set(0, 0, 0);
  }

  places.on('enter', ({ start, walker, stayed }) => {
    if (!stayed) rig.rotation.y = start.yaw;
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
    name: 'travel',
    priority: ORDER.world + 1,
    tick(seconds) {
      if (places.current) lastTick.subVectors(feetOf(places.current.walker), before.position);
      player.velocity.copy(lastTick).divideScalar(seconds);
    },
  });
  loop.add({
    name: 'rig',
    priority: ORDER.rig,
    pause: 'always',
    frame(_seconds, alpha) {
      const walker = places.current?.walker;
      if (!walker) return;
      rig.position.copy(feetOf(walker)).addScaledVector(lastTick, alpha - 1);
      const carriedYaw = lerp(before.carriedYaw, walker.carriedYaw, alpha);
      rig.rotation.y += carriedYaw - shownCarriedYaw;
      shownCarriedYaw = carriedYaw;
    },
  });
  loop.add({
    name: 'head in the world',
    priority: ORDER.head + 1,
    pause: 'always',
    frame() {
      camera.getWorldPosition(player.head.position);
      camera.getWorldQuaternion(player.head.quaternion);
    },
  });
}
