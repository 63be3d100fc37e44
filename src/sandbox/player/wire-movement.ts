import { Vector3 } from 'three';
import { PRESETS } from '../../library/entries/index.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';
import { headingOf } from './heading.js';

const UP = new Vector3(0, 1, 0);

/** Turns the intent into the walker's movement, at the pace and in the shoes chosen in the settings. */
export function wireMovement(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'input' | 'places' | 'player' | 'settings'>,
): void {
  const { loop, input, places, player, stage, session, settings } = sandbox;
  const { intent } = input;
  const wanted = new Vector3();
  const ahead = new Vector3();
  let moving = false;
  let crouching = false;
  let standingMetres = 0;

  function applySettings(): void {
    const { preset, footwear, weight } = settings.values;
    if (places.current) Object.assign(places.current.walker, { preset, footwear, weight });
  }

  function heading(): number {
    if (!session.presenting) return stage.rig.rotation.y;
    const hand =
      settings.values.moveToward === 'hand' && intent.steer?.tracked ? intent.steer.ray : undefined;
    return stage.rig.rotation.y + headingOf((hand ?? stage.camera).quaternion);
  }

  for (const key of ['preset', 'footwear', 'weight'] as const) settings.on(key, applySettings);
  places.on('enter', ({ walker }) => {
    standingMetres = walker.height;
    crouching = false;
    applySettings();
  });
  loop.add({
    name: 'movement',
    priority: ORDER.movement,
    begin() {
      const walker = places.current?.walker;
      if (!walker) return;
      if (intent.turn) player.turn(intent.turn);
      const { walkSpeed, sprintSpeed, crouchSpeed } = PRESETS[walker.preset];
      // A low ceiling keeps the walker down, and so at a crouching pace, after the key is let go.
      const low = intent.crouch || walker.height < standingMetres;
      const speed = low ? crouchSpeed : intent.sprint ? sprintSpeed : walkSpeed;
      wanted.set(intent.right, 0, -intent.forward).multiplyScalar(speed);
      if (wanted.lengthSq() === 0) wanted.z = -Math.min(player.inPlaceSpeed, low ? crouchSpeed : sprintSpeed);
      wanted.applyAxisAngle(UP, heading());
      // Idle devices do not call `move`, so that `footfall.walker` can be driven from the console.
      if (moving || wanted.lengthSq() > 0) walker.move(wanted);
      moving = wanted.lengthSq() > 0;
      walker.face(ahead.set(0, 0, -1).applyAxisAngle(UP, headingOf(player.head.quaternion)));
      // In flight these two go down and up.
      if (player.flight.active) return;
      if (intent.crouch !== crouching) walker.crouch(intent.crouch);
      crouching = intent.crouch;
      if (intent.jump) walker.jump();
    },
  });
}
