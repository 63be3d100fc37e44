import { DevUI } from '@iwer/devui';
import { metaQuest3, XRDevice } from 'iwer';

/** Puts an emulated Quest 3, with on-screen controls, in the place of `navigator.xr`. */
export function installEmulator(): void {
  const device = new XRDevice(metaQuest3);
  // Desktop browsers have a `navigator.xr` of their own even with no headset.
  device.installRuntime({ forceInstall: true });
  device.installDevUI(DevUI);
}
