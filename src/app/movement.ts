import { Vector3 } from 'three';
import { PRESETS } from '../walker/presets.js';
import { ORDER, type Sandbox } from './context.js';

const UP = new Vector3(0, 1, 0);

/** Turns the intent into the walker's movement, at the pace chosen in the settings. */
export function wireMovement({ loop, input, places, stage, session, settings }: Sandbox): void {
  const { intent } = input;
  const wanted = new Vector3();
  const ears = new Vector3();
  let moving = false;
  let crouching = false;
  let standingMetres = 0;

  function applyPreset(): void {
    if (places.current) places.current.walker.preset = settings.values.preset;
  }

  function heading(): number {
    if (!session.presenting) return stage.rig.rotation.y;
    // The ear-to-ear axis stays level however far the head looks up or down.
    ears.set(1, 0, 0).applyQuaternion(stage.camera.quaternion);
    return stage.rig.rotation.y + Math.atan2(-ears.z, ears.x);
  }

  settings.on('preset', applyPreset);
  places.on('enter', ({ walker }) => {
    standingMetres = walker.height;
    crouching = false;
    applyPreset();
  });
  loop.add({
    name: 'movement',
    priority: ORDER.movement,
    begin() {
      const walker = places.current?.walker;
      if (!walker) return;
      const { walkSpeed, sprintSpeed, crouchSpeed } = PRESETS[walker.preset];
      // A low ceiling keeps the walker down, and so at a crouching pace, after the key is let go.
      const low = intent.crouch || walker.height < standingMetres;
      const speed = low ? crouchSpeed : intent.sprint ? sprintSpeed : walkSpeed;
      wanted.set(intent.right, 0, -intent.forward).applyAxisAngle(UP, heading()).multiplyScalar(speed);
      // Idle devices say nothing, so that `footfall.walker` can be driven from the console.
      if (moving || wanted.lengthSq() > 0) walker.move(wanted);
      moving = wanted.lengthSq() > 0;
      if (intent.crouch !== crouching) walker.crouch(intent.crouch);
      crouching = intent.crouch;
      if (intent.jump) walker.jump();
    },
  });
}
