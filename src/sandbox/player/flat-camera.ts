import type { Vec3 } from '../../library/entries/index.js';
import { clamp, lengthOf, lerp } from '../../library/entries/internal.js';
import { createSpring } from './spring.js';

/** What the camera needs to know of the body that it follows. A walker is one. */
interface CameraBody {
  /** Apart from any ride, so that a lift is not taken for stairs. */
  readonly velocity: Readonly<Vec3>;
  readonly grounded: boolean;
  readonly height: number;
  /** A whole number at each footfall. */
  readonly stride: number;
}

interface FlatPose {
  /** Metres above the feet. */
  height: number;
  /** Radians up. */
  pitch: number;
  /** Radians of lean to the left. */
  roll: number;
}

export interface FlatCamera {
  /** Resets its springs to rest on `body`, as after a teleport. Without a `pitch` it keeps the one it has. */
  reset(body: CameraBody, pitch?: number): void;
  /** Radians turned left and up in this frame. Turning is the rig's job; here it only tilts. */
  look(yaw: number, pitch: number): void;
  /** Follows one tick of the world. `heading` is in radians to the left of -z. */
  tick(body: CameraBody, heading: number, seconds: number): void;
  /**
   * The pose `alpha` of the way between the last two ticks, in a reused object. `motion` scales bob, tilt
   * and dip; at 0 the smoothing goes too, and the eyes are fixed to the body.
   */
  pose(alpha: number, motion: number): Readonly<FlatPose>;
}

const DEGREE = Math.PI / 180;
const MOST_PITCH_RADIANS = 89 * DEGREE;
const EYES_BELOW_CROWN_METRES = 0.12;
/** Rates are per second. Speeds are in metres a second, but for turning in radians a second. */
const BOB = { rate: 14, metresPerSpeed: 0.02, mostMetres: 0.06, mostWavesPerSecond: 15 };
const TILT = { rate: 12, perStrafeSpeed: 0.6 * DEGREE, perTurnSpeed: 0.4 * DEGREE, most: 2.5 * DEGREE };
const DIP = { rate: 10, metresPerFallSpeed: 0.025, mostMetres: 0.25, crouchMetres: 0.1 };
const STAIRS = { rate: 18, mostLagMetres: 0.45 };
const CROUCH_RATE = 20;

/**
 * The eyes on a flat screen. Its effects run on the world's ticks and are interpolated as the feet are,
 * so the frame rate changes nothing, and the smoothing cancels a stair exactly.
 */
export function createFlatCamera(): FlatCamera {
  const bobDepth = createSpring(BOB.rate);
  const tilt = createSpring(TILT.rate);
  const dip = createSpring(DIP.rate);
  const stairLag = createSpring(STAIRS.rate);
  const crouchLag = createSpring(CROUCH_RATE);
  const now = { height: 0, lag: 0, sink: 0, roll: 0 };
  const before = { ...now };
  const pose: FlatPose = { height: 0, pitch: 0, roll: 0 };
  let wasGrounded = true;
  let fallSpeed = 0;
  let turned = 0;
  /** 1 at a footfall and 0 midway between two. */
  let wave = 1;

  function bob(stride: number, speed: number, seconds: number): void {
    bobDepth.advance(Math.min(speed * BOB.metresPerSpeed, BOB.mostMetres), seconds);
    // The limit is above any cadence. It rounds off the stride that a stop or a landing cuts short.
    const most = BOB.mostWavesPerSecond * seconds;
    wave += clamp(Math.cos(Math.PI * stride) ** 2 - wave, -most, most);
  }

  function followBody(height: number, rise: number, seconds: number): void {
    if (height < now.height) dip.kick(DIP.crouchMetres);
    crouchLag.value -= height - now.height;
    crouchLag.advance(0, seconds);
    stairLag.value = clamp(stairLag.value - rise, -STAIRS.mostLagMetres, STAIRS.mostLagMetres);
    stairLag.advance(0, seconds);
    dip.advance(0, seconds);
  }

  return {
    reset({ height, grounded }, pitch = pose.pitch) {
      for (const spring of [bobDepth, tilt, dip, stairLag, crouchLag]) spring.value = spring.speed = 0;
      Object.assign(before, Object.assign(now, { height, lag: 0, sink: 0, roll: 0 }));
      pose.pitch = pitch;
      wasGrounded = grounded;
      fallSpeed = turned = 0;
    },
    look(yaw, pitch) {
      turned += yaw;
      pose.pitch = clamp(pose.pitch + pitch, -MOST_PITCH_RADIANS, MOST_PITCH_RADIANS);
    },
    tick({ velocity, grounded, height, stride }, heading, seconds) {
      before.height = now.height;
      before.lag = now.lag;
      before.sink = now.sink;
      before.roll = now.roll;
      if (grounded && !wasGrounded) dip.kick(Math.min(fallSpeed * DIP.metresPerFallSpeed, DIP.mostMetres));
      followBody(height, grounded && wasGrounded ? velocity.y * seconds : 0, seconds);
      bob(stride, grounded ? lengthOf(velocity.x, velocity.z) : 0, seconds);
      const leftSpeed = velocity.z * Math.sin(heading) - velocity.x * Math.cos(heading);
      // Limited only afterwards, because a slow frame hands its whole turn to one tick.
      tilt.advance(leftSpeed * TILT.perStrafeSpeed + (turned / seconds) * TILT.perTurnSpeed, seconds);

      now.height = height;
      now.lag = stairLag.value + crouchLag.value;
      now.sink = dip.value + bobDepth.value * wave;
      now.roll = TILT.most * Math.tanh(tilt.value / TILT.most);
      wasGrounded = grounded;
      fallSpeed = Math.max(0, -velocity.y);
      turned = 0;
    },
    pose(alpha, motion) {
      const lag = motion > 0 ? lerp(before.lag, now.lag, alpha) : 0;
      const sink = motion * lerp(before.sink, now.sink, alpha);
      pose.height = lerp(before.height, now.height, alpha) - EYES_BELOW_CROWN_METRES + lag - sink;
      pose.roll = motion * lerp(before.roll, now.roll, alpha);
      return pose;
    },
  };
}
