import { Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import { wrapAngle } from '../../../library/entries/internal.js';

export interface LaggedDirection {
  /** A unit vector, which changes in place. */
  readonly direction: Vector3;
  /** Turns toward `aim`, closing all but 1/e of the gap in each `lagSeconds`. With no lag it is there at once. */
  follow(aim: Vec3, lagSeconds: number, seconds: number): void;
}

/** A direction that lags behind another. It assumes an even turn within a frame, so the frame rate plays no part. */
export function createLaggedDirection(): LaggedDirection {
  const direction = new Vector3(0, 0, -1);
  const last = { yaw: 0, pitch: 0 };
  const behind = { yaw: 0, pitch: 0 };
  return {
    direction,
    follow({ x, y, z }, lagSeconds, seconds) {
      const yaw = Math.atan2(x, z);
      const pitch = Math.atan2(Math.hypot(x, z), y);
      const lags = lagSeconds > 0 ? seconds / lagSeconds : Infinity;
      const kept = Math.exp(-lags);
      const gained = lags > 0 ? (1 - kept) / lags : 1;
      const turn = wrapAngle(yaw - last.yaw);
      behind.yaw = behind.yaw * kept + turn * gained;
      behind.pitch = behind.pitch * kept + (pitch - last.pitch) * gained;
      last.yaw = yaw;
      last.pitch = pitch;
      direction.setFromSphericalCoords(1, pitch - behind.pitch, yaw - behind.yaw);
    },
  };
}
