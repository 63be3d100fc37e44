import { Vector3 } from 'three';
import { clamp, type Vec3 } from '../../core/math.js';
import { TELEPORT } from './gait-driver.js';

/** Finds the steady velocity behind moves that come in bursts, as a remote player's do with each packet. */
export interface PacketSmoother {
  /** Counts a frame's move. Gives the velocity while the moves come in bursts, and otherwise undefined. */
  update(move: Vec3, seconds: number): Vec3 | undefined;
}

/** A burst is a frame `gain` times as fast as the one before, and at least so fast. A held key does not then `fade`. */
const BURST = { gain: 1.5, metresPerSecond: 0.3, fade: 0.97 };
/** The seconds between packets, with a lost one. Quicker ones are an app's ticks, which the gait's driver evens out. */
const INTERVAL = { min: 0.06, usual: 0.2, max: 0.45 };
/** A pause in steady motion that is made up for at this many times the speed was a lost packet. */
const CATCH_UP_FACTOR = 1.4;
/** The velocity is the mean over `windowSeconds`. Bursts are expected until there has been `smoothSeconds` of travel without. */
const MEMORY = { windowSeconds: 0.8, smoothSeconds: 6, sampleSeconds: 0.04 };
/** With no move for this many intervals, within these limits, it has stopped. */
const STOP = { intervals: 2.6, minSeconds: 0.3, maxSeconds: 0.5 };
/** Slower than this fraction of the mean is only the tail of an app's own easing. */
const TAIL_FRACTION = 0.3;
/** Corrections that add up to less are no travel. */
const JITTER_METRES = 0.1;

const STILL = new Vector3();

export function createPacketSmoother(): PacketSmoother {
  const [travelled, velocity] = [new Vector3(), new Vector3()];
  /** Where it had got to at the end of frames in which it moved. */
  let samples: { time: number; position: Vector3 }[] = [];
  const last = {
    speed: 0,
    movingSpeed: 0,
    movingFrames: 0,
    movedAt: -Infinity,
    burstAt: -Infinity,
    rose: false,
  };
  const now = { time: 0, interval: INTERVAL.usual, bursts: 0, smoothSeconds: Infinity };

  /** @param isSnap whether it was over in one frame, which needs less proof */
  function countBurst(isSnap: boolean): void {
    const interval = now.time - last.burstAt;
    const isRegular = interval > INTERVAL.min && interval < INTERVAL.max;
    last.burstAt = now.time;
    now.bursts = isRegular ? now.bursts + 1 : 0;
    if (isRegular) now.interval = Math.min(interval, INTERVAL.usual);
    if (now.bursts >= (isSnap ? 1 : 2)) now.smoothSeconds = 0;
  }

  function watchForBursts(speed: number, pause: number): void {
    if (last.rose && speed < BURST.fade * last.speed) countBurst(speed === 0);
    last.rose = speed > Math.max(BURST.metresPerSecond, BURST.gain * last.speed);
    last.speed = speed;
    const wasSteady =
      last.movingFrames > 1 && last.movingSpeed > Math.max(BURST.metresPerSecond, velocity.length() / 2);
    const catchesUp =
      pause > INTERVAL.min && pause < INTERVAL.max && speed > CATCH_UP_FACTOR * last.movingSpeed;
    if (wasSteady && catchesUp) now.smoothSeconds = 0;
  }

  function record(move: Vec3, pause: number, seconds: number): void {
    const since = pause > MEMORY.windowSeconds ? now.interval : pause + seconds;
    const isTeleport = Math.hypot(move.x, move.z) > TELEPORT.metres + TELEPORT.metresPerSecond * since;
    if (pause > MEMORY.windowSeconds || isTeleport)
      samples = [{ time: now.time - since, position: travelled.clone() }];
    if (!isTeleport) travelled.add(move);
    while (samples.length > 1 && samples[1].time < now.time - MEMORY.windowSeconds) samples.shift();
    const [first] = samples;
    velocity.subVectors(travelled, first.position).setY(0);
    velocity.divideScalar(velocity.length() < JITTER_METRES ? Infinity : now.time - first.time);
    // A jump is over too soon for a mean.
    velocity.y = isTeleport ? 0 : move.y / since;
    if (now.time - samples[samples.length - 1].time > MEMORY.sampleSeconds)
      samples.push({ time: now.time, position: travelled.clone() });
  }

  return {
    update(move, seconds) {
      const pause = now.time - last.movedAt;
      const speed = Math.hypot(move.x, move.z) / seconds;
      now.time += seconds;
      watchForBursts(speed, pause);
      if (pause > MEMORY.windowSeconds) velocity.set(0, 0, 0);
      if (Math.hypot(speed, move.y / seconds) > TAIL_FRACTION * velocity.length()) {
        record(move, pause, seconds);
        last.movingFrames = pause > 0 ? 1 : last.movingFrames + 1;
        last.movingSpeed = speed;
        last.movedAt = now.time;
        now.smoothSeconds += seconds;
      } else travelled.add(move);
      if (now.smoothSeconds >= MEMORY.smoothSeconds) return undefined;
      const patience = clamp(STOP.intervals * now.interval, STOP.minSeconds, STOP.maxSeconds);
      return now.time - last.movedAt > patience ? STILL : velocity;
    },
  };
}
