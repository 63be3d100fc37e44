import { Quaternion, Vector3 } from 'three';
import { createTrackedFeet, damp, readFeet } from '../../../library/entries/internal.js';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { createVignette } from '../locomotion/vignette.js';
import { createEyeHeight } from './eye-height.js';
import { createRoomScale, type RoomScale } from './room-scale.js';

/** Per second. The dark comes at once, so that nothing is seen through a wall, and lifts gently. */
const CLEARING_RATE = 12;
/** The dark never quite eases to 0, and costs nothing only once it is there. */
const NEGLIGIBLE_DARK = 0.005;

/** In VR, poses the camera from the headset, and the rig so that the body is under it. */
export function wireVrHead(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'places' | 'player' | 'settings'>,
): void {
  const { loop, session, places, player, settings, stage } = sandbox;
  const { renderer, camera, rig } = stage;
  const eyeHeight = createEyeHeight();
  const feet = createTrackedFeet();
  const fade = createVignette('fade');
  const scratch = new Vector3();
  const [position, orientation] = [new Vector3(), new Quaternion()];
  const pose = {
    position,
    orientation,
    yaw: 0,
    raise: 0,
    seated: false,
    walksInPlace: false,
    passthrough: false,
    untracked: false,
    seconds: 0,
  };
  /** `facing` is the head's yaw in the play space that counts as forward. */
  const now = { milliseconds: 0, facing: 0, dark: 0 };
  const pending = { facing: true, height: true };
  let room: RoomScale | undefined;
  let tracked = false;
  /** Whether the headset has yet to give a tracked position in this session. */
  let lost = true;

  function headYaw(): number {
    // The ear-to-ear axis stays level however far the head looks up or down.
    scratch.set(1, 0, 0).applyQuaternion(orientation);
    return Math.atan2(-scratch.z, scratch.x);
  }

  /** Over passthrough the level's floor has to stay on the real one, and the real room in sight. */
  function isPassthrough(): boolean {
    return (session.session?.environmentBlendMode ?? 'opaque') !== 'opaque';
  }

  function isFloorless(): boolean {
    return session.referenceSpaceType === 'local' || session.referenceSpaceType === 'viewer';
  }

  function settle(): void {
    const lifted = pose.seated || isFloorless();
    if (pending.height && !pose.untracked) {
      eyeHeight.calibrate(position.y, lifted, !isFloorless());
      // The leap from a guessed position to the first real one must not move the player.
      if (lost) room?.rebase();
      pending.height = lost = false;
    }
    if (lost) eyeHeight.assume(position.y, lifted);
    if (pending.facing) {
      rig.rotation.y += now.facing - headYaw();
      now.facing = headYaw();
      room?.rebase();
    }
    pending.facing = false;
  }

  function track(): void {
    const space = renderer.xr.getReferenceSpace();
    const viewer = space && renderer.xr.getFrame()?.getViewerPose(space);
    if (!viewer || viewer.emulatedPosition || loop.paused) room?.interrupt();
    if (!viewer) return;
    tracked = true;
    position.copy(viewer.transform.position);
    orientation.copy(viewer.transform.orientation);
    pose.passthrough = isPassthrough();
    pose.seated = settings.values.seated && !pose.passthrough;
    pose.walksInPlace = settings.values.walkOnSpot;
    pose.raise = pose.passthrough ? 0 : settings.values.heightOffset;
    pose.untracked = viewer.emulatedPosition || session.state === 'hidden';
    settle();
    // The loop caps the length of a slow frame, but real steps go on through it, so use the real clock.
    const milliseconds = performance.now();
    pose.seconds = (milliseconds - now.milliseconds) / 1000;
    now.milliseconds = milliseconds;
    pose.yaw = rig.rotation.y;
    readFeet(renderer.xr, feet);
    room?.track(pose);
    if (!loop.paused) room?.follow();
  }

  stage.scene.add(fade.mesh);
  places.on('enter', ({ walker, stayed }) => {
    room = createRoomScale(walker, eyeHeight, feet);
    if (stayed) return;
    now.facing = 0;
    pending.facing = true;
  });
  player.on('recentre', () => {
    pending.facing = pending.height = true;
  });
  settings.on('seated', () => {
    pending.height = true;
  });
  session.on('recentre', player.recentre);
  session.on('hidden', eyeHeight.suspend);
  session.on('pause', () => room?.interrupt());
  session.on('end', () => {
    if (tracked) rig.rotation.y += headYaw();
    tracked = false;
    lost = true;
    now.facing = now.dark = 0;
    fade.show(0, 0);
    room?.release();
    player.recentre();
  });
  loop.add({
    name: 'VR head',
    priority: ORDER.rig + 1,
    pause: 'always',
    begin() {
      if (session.presenting) track();
      if (tracked) {
        camera.position.copy(position);
        camera.quaternion.copy(orientation);
      }
      player.inPlaceSpeed = room?.pace ?? 0;
    },
    frame(seconds) {
      if (!tracked || !room) return;
      rig.position.add(room.offset).sub(scratch.copy(position).applyQuaternion(rig.quaternion));
      rig.updateMatrixWorld(true);
      const penetration = isPassthrough() || player.flight.active ? 0 : room.penetration();
      now.dark = Math.max(penetration, damp(now.dark, 0, CLEARING_RATE, seconds));
      fade.show(0, now.dark > NEGLIGIBLE_DARK ? now.dark : 0);
    },
  });
}
