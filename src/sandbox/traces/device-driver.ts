import type { XRDevice } from 'iwer';
import { yawOf } from './blend.js';
import { SIDES, type Side } from './trace.js';

export interface DeviceDriver {
  pose(pose: Record<'head' | Side, number[]>): void;
  /** Gives the device back to the emulator's own controls, as it was found. */
  release(): void;
}

/** Takes the emulated headset, controllers and hands from the emulator's on-screen controls. */
export function driveDevice(device: XRDevice): DeviceDriver {
  const held = (side: Side) => [device.controllers[side] ?? [], device.hands[side] ?? []].flat();
  const found = [device, ...SIDES.flatMap(held)].map((part) => ({
    part,
    position: part.position.clone(),
    quaternion: part.quaternion.clone(),
  }));
  device.controlMode = 'programmatic';
  return {
    pose(pose) {
      const [x, y, z, qx, qy, qz, qw] = pose.head;
      device.position.set(x, y, z);
      device.quaternion.set(qx, qy, qz, qw);
      // A trace has no orientation for the hands, so they point the way the head faces.
      const half = yawOf(pose.head) / 2;
      for (const side of SIDES) {
        for (const { position, quaternion } of held(side)) {
          position.set(pose[side][0], pose[side][1], pose[side][2]);
          quaternion.set(0, Math.sin(half), 0, Math.cos(half));
        }
      }
    },
    release() {
      for (const { part, position, quaternion } of found) {
        part.position.copy(position);
        part.quaternion.copy(quaternion);
      }
      device.controlMode = 'manual';
    },
  };
}
