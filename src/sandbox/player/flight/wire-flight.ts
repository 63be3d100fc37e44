import { Quaternion, Vector3 } from 'three';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { headingOf } from '../heading.js';

/** Slower in a headset, where motion that the body does not feel causes nausea. */
const METRES_PER_SECOND = { flat: 4, headset: 3 };
const SPRINT_FACTOR = 4;
const UP = new Vector3(0, 1, 0);

/** Turns the intent into flight, and into the way back to the start. */
export function wireFlight(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'input' | 'player' | 'settings'>,
): void {
  const { loop, input, player, session, settings, stage } = sandbox;
  const { rig, camera } = stage;
  const { intent } = input;
  const { flight } = player;
  const facing = new Quaternion();
  const way = new Vector3();

  function steer(): void {
    const byHand = settings.values.moveToward === 'hand' && intent.steer?.tracked;
    facing.copy((byHand && intent.steer ? intent.steer.ray : camera).quaternion);
    const { velocity } = flight;
    velocity.set(0, 0, -intent.forward).applyQuaternion(facing);
    velocity.add(way.set(intent.right, 0, 0).applyAxisAngle(UP, headingOf(facing)));
    // What aims a teleport on the ground flies that way, so a device with no stick can fly too.
    if (intent.aim?.tracked) velocity.add(way.set(0, 0, -1).applyQuaternion(intent.aim.ray.quaternion));
    velocity.y += intent.rise;
    const speed = METRES_PER_SECOND[session.presenting ? 'headset' : 'flat'];
    velocity.clampLength(0, 1).applyAxisAngle(UP, rig.rotation.y);
    velocity.multiplyScalar(speed * (intent.sprint ? SPRINT_FACTOR : 1));
  }

  player.on('flight', (active) => {
    // The button that went down is a toggle on some devices, and would leave the player crouching.
    if (!active && intent.crouch) input.reset();
  });
  loop.add({
    name: 'flight',
    priority: ORDER.movement - 1,
    begin() {
      if (intent.backToStart) player.backToStart();
      else if (intent.fly) player.fly(!flight.active);
      if (flight.active) steer();
    },
  });
}
