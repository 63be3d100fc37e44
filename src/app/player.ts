import { Vector3 } from 'three';
import { clamp } from '../core/math.js';
import { ORDER, type Sandbox } from './context.js';

/** Metres a second. */
const SPEEDS = { walk: 1.6, sprint: 4, crouch: 0.9 };
const MOST_PITCH_RADIANS = (89 * Math.PI) / 180;
const EYES_BELOW_CROWN_METRES = 0.12;
const UP = new Vector3(0, 1, 0);

/** Turns the intent into the walker's movement, and carries the camera with the walker. */
export function wirePlayer({ loop, input, places, stage, session }: Sandbox): void {
  const { rig, camera } = stage;
  const { intent } = input;
  const before = new Vector3();
  const wanted = new Vector3();
  const facing = new Vector3();
  let pitch = 0;
  let moving = false;
  let crouching = false;

  places.on('enter', ({ level, walker }) => {
    rig.rotation.y = level.spawn?.yaw ?? 0;
    pitch = 0;
    crouching = false;
    before.copy(walker.position);
    walker.on('teleport', (position) => before.copy(position));
  });

  loop.add({
    name: 'player',
    priority: ORDER.player,
    begin() {
      const walker = places.current?.walker;
      if (!walker) return;
      rig.rotation.y += intent.yaw;
      pitch = clamp(pitch + intent.pitch, -MOST_PITCH_RADIANS, MOST_PITCH_RADIANS);
      // The ear-to-ear axis stays level however far the head looks up or down.
      facing.set(1, 0, 0).applyQuaternion(camera.quaternion);
      const heading = rig.rotation.y + Math.atan2(-facing.z, facing.x);
      const speed = intent.crouch ? SPEEDS.crouch : intent.sprint ? SPEEDS.sprint : SPEEDS.walk;
      wanted.set(intent.right, 0, -intent.forward).applyAxisAngle(UP, heading).multiplyScalar(speed);
      // Idle devices say nothing, so that `footfall.walker` can be driven from the console.
      if (moving || wanted.lengthSq() > 0) walker.move(wanted);
      moving = wanted.lengthSq() > 0;
      if (intent.crouch !== crouching) walker.crouch(intent.crouch);
      crouching = intent.crouch;
      if (intent.jump) walker.jump();
    },
    tick() {
      if (places.current) before.copy(places.current.walker.position);
    },
  });

  loop.add({
    name: 'head',
    priority: ORDER.head,
    pause: 'always',
    frame(_seconds, alpha) {
      const walker = places.current?.walker;
      if (!walker) return;
      rig.position.copy(before).lerp(walker.position, alpha);
      if (session.presenting) {
        const { xr } = stage.renderer;
        const space = xr.getReferenceSpace();
        const pose = space && xr.getFrame()?.getViewerPose(space)?.transform;
        if (pose) {
          camera.position.copy(pose.position);
          camera.quaternion.copy(pose.orientation);
        }
      } else {
        camera.position.set(0, walker.height - EYES_BELOW_CROWN_METRES, 0);
        camera.rotation.set(pitch, 0, 0);
      }
      rig.updateMatrixWorld(true);
    },
  });
}
