import { Quaternion, Vector3 } from 'three';
import type { Quat } from '../../../library/entries/audio.js';
import type { Vec3 } from '../../../library/entries/index.js';

/** Times how long a headset has kept still, in seconds. */
export interface Stillness {
  /** At one height, give or take the dip of a step. */
  readonly steady: number;
  /** More still than a person can hold their head. */
  readonly fixed: number;
  /** The part of `fixed` with sensor jitter. An emulator has none, so its stillness does not mean it was put down. */
  readonly jittering: number;
  update(position: Vec3, orientation: Quat, seconds: number): void;
  reset(): void;
}

const STEADY_METRES = 0.06;
const FIXED = { metres: 0.0015, radians: 0.003 };

export function createStillness(): Stillness {
  const anchor = { height: 0, position: new Vector3(), orientation: new Quaternion() };
  const last = new Vector3();
  const turned = new Quaternion();
  const stillness = {
    steady: 0,
    fixed: 0,
    jittering: 0,
    update(position: Vec3, { x, y, z, w }: Quat, seconds: number): void {
      stillness.steady += seconds;
      stillness.fixed += seconds;
      if (last.distanceToSquared(position) > 0) stillness.jittering += seconds;
      last.copy(position);
      if (Math.abs(position.y - anchor.height) > STEADY_METRES) {
        anchor.height = position.y;
        stillness.steady = 0;
      }
      const radians = turned.set(x, y, z, w).normalize().angleTo(anchor.orientation);
      if (radians > FIXED.radians || last.distanceTo(anchor.position) > FIXED.metres) {
        anchor.position.copy(position);
        anchor.orientation.copy(turned);
        stillness.fixed = stillness.jittering = 0;
      }
    },
    reset(): void {
      stillness.steady = stillness.fixed = stillness.jittering = 0;
    },
  };
  return stillness;
}
