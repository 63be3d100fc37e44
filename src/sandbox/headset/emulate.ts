import { DevUI } from '@iwer/devui';
import { metaQuest3, P_DEVICE, XRDevice } from 'iwer';

export interface Emulator {
  readonly device: XRDevice;
  /** Calls `move` before each frame of a session takes its poses from the device. */
  beforeFrame(move: () => void): void;
}

/** Puts an emulated Quest 3, with on-screen controls, in the place of `navigator.xr`. */
export function installEmulator(): Emulator {
  const device = new XRDevice(metaQuest3);
  // Desktop browsers have a `navigator.xr` of their own even with no headset.
  device.installRuntime({ forceInstall: true });
  device.installDevUI(DevUI);
  return {
    device,
    beforeFrame(move) {
      // A pose set in a frame's callback would show a frame late, and uneven frames would jolt it.
      const { onFrameStart } = device[P_DEVICE];
      device[P_DEVICE].onFrameStart = (frame) => {
        move();
        onFrameStart(frame);
      };
    },
  };
}
