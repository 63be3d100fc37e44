import { Quaternion, Vector3 } from 'three';

/** A hand's recent motion, from which a throw gets its velocity. */
export interface HandMotion {
  /** Notes its pose, `seconds` after the last. */
  add(position: Vector3, quaternion: Quaternion, seconds: number): void;
  /** Writes metres and radians a second. */
  read(velocity: Vector3, spin: Vector3): void;
}

/** Long enough to steady tracking noise, short enough to keep a flick. */
const RECENT_SECONDS = 0.06;
const SAMPLES = 16;
const turn = new Quaternion();

/** Writes the shortest turn between two orientations, as an axis that is its angle long. */
export function turnBetween(from: Quaternion, to: Quaternion, target: Vector3): Vector3 {
  turn.copy(from).invert().premultiply(to);
  const sine = target.set(turn.x, turn.y, turn.z).length();
  return target.setLength(2 * Math.atan2(sine, Math.abs(turn.w)) * (turn.w < 0 ? -1 : 1));
}

export function createHandMotion(): HandMotion {
  const poses = Array.from({ length: SAMPLES }, () => ({
    at: new Vector3(),
    turn: new Quaternion(),
    time: 0,
  }));
  let last = -1;
  return {
    add(position, quaternion, seconds) {
      const time = last < 0 ? 0 : poses[last % SAMPLES].time + seconds;
      const pose = poses[++last % SAMPLES];
      pose.at.copy(position);
      pose.turn.copy(quaternion);
      pose.time = time;
    },
    read(velocity, spin) {
      const to = poses[Math.max(0, last) % SAMPLES];
      let from = to;
      for (let back = 1; back <= last && back < SAMPLES && to.time - from.time < RECENT_SECONDS; back++)
        from = poses[(last - back) % SAMPLES];
      const rate = to.time > from.time ? 1 / (to.time - from.time) : 0;
      velocity.subVectors(to.at, from.at).multiplyScalar(rate);
      turnBetween(from.turn, to.turn, spin).multiplyScalar(rate);
    },
  };
}
