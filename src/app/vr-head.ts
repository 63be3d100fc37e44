import { ORDER, type Sandbox } from './context.js';

/** In VR, poses the camera within the rig from the headset, and from nothing else. */
export function wireVrHead({ loop, session, player, stage: { renderer, camera, rig } }: Sandbox): void {
  loop.add({
    name: 'VR head',
    priority: ORDER.head,
    pause: 'always',
    frame() {
      if (!session.presenting) return;
      const space = renderer.xr.getReferenceSpace();
      const pose = space && renderer.xr.getFrame()?.getViewerPose(space)?.transform;
      if (pose) {
        camera.position.copy(pose.position);
        camera.quaternion.copy(pose.orientation);
      }
      rig.updateMatrixWorld(true);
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
