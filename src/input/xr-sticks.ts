import { deadZoneScale } from './dead-zone.js';
import type { InputSource } from './intent.js';

const SNAP_RADIANS = Math.PI / 6;
/** A turn fires past the first deflection, and again only after the stick comes back within the second. */
const SNAP_FIRE = 0.7;
const SNAP_REARM = 0.3;
/** The thumbstick in the `xr-standard` mapping. */
const STICK_X = 2;
const STICK_Y = 3;

/** The left stick moves and the right stick snap turns. Sources without a stick are passed over. */
export function createXrSticks(getSources: () => Iterable<XRInputSource> | undefined): InputSource {
  let armed = false;
  return {
    read(intent) {
      const sources = getSources();
      if (!sources) return;
      for (const { handedness, gamepad } of sources) {
        const x = gamepad?.axes[STICK_X] ?? 0;
        const y = gamepad?.axes[STICK_Y] ?? 0;
        if (handedness === 'left') {
          const scale = deadZoneScale(x, y);
          intent.right += x * scale;
          intent.forward -= y * scale;
        } else if (handedness === 'right' && gamepad) {
          if (Math.abs(x) < SNAP_REARM) armed = true;
          else if (armed && Math.abs(x) > SNAP_FIRE) {
            armed = false;
            intent.snap -= Math.sign(x) * SNAP_RADIANS;
          }
        }
      }
    },
    reset() {
      armed = false;
    },
  };
}
