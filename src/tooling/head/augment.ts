import { Euler, Quaternion, Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import { neckOf } from '../../library/steps/head/head-history.js';
import { smoothNoise, type TraceFile } from './trace-file.js';

/** One pose as a headset gives it. */
export interface HeadSample {
  time: number;
  eyes: Vector3;
  orientation: Quaternion;
}

export interface HeadMotion {
  activity: string;
  frames: HeadSample[];
  steps: TraceFile['steps'];
}

const MIRRORED = { left: 'right', right: 'left', both: 'both' } as const;
/** Frames of a trace over which a path is smoothed, to tell it from the sway and the bob about it. */
const PATH_FRAMES = 45;

function pathOf(necks: Vector3[]): Vector3[] {
  return necks.map((_, at) => {
    const reach = Math.min(PATH_FRAMES, at, necks.length - 1 - at);
    const sum = new Vector3();
    for (let other = at - reach; other <= at + reach; other++) sum.add(necks[other]);
    return sum.divideScalar(2 * reach + 1);
  });
}

/**
 * Makes the function that plays `trace` as someone else might have done it: mirrored, of another size, pace, bob and sway,
 * looking elsewhere, and tracked with other noise at another frame rate.
 */
export function createAugmenter(trace: TraceFile): (random: Random) => HeadMotion {
  const orientations = trace.head.map((row) => new Quaternion().fromArray(row, 3).normalize());
  const necks = trace.head.map((row, at) =>
    neckOf(new Vector3().fromArray(row), orientations[at], new Vector3()),
  );
  const path = pathOf(necks);
  const seconds = (necks.length - 1) / trace.hz;
  const isBoundByGravity = ['run', 'jump', 'dance'].includes(trace.activity);

  return (random) => {
    const randomScale = (spread: number): number => Math.exp(between(random, -spread, spread));
    const sometimes = (probability: number, max: number): number =>
      random() < probability ? max * random() : 0;
    const mirror = random() < 0.5;
    const size = between(random, 0.78, 1.15);
    // Gravity sets the time of a flight, and how hard a dancer can bounce without one.
    const timeScale = Math.sqrt(size) * randomScale(isBoundByGravity ? 0.12 : 0.25) * 1.02;
    const gains = new Vector3(
      randomScale(0.35),
      isBoundByGravity ? randomScale(0.2) : 1.1 * randomScale(0.5),
      0,
    );
    gains.z = gains.x;
    const travel = size * randomScale(0.25);
    const gaze = { yaw: sometimes(0.6, 1.2), pitch: sometimes(0.6, 0.5), roll: sometimes(0.5, 0.12) };
    const [yaw, pitch, roll, driftX, driftY, driftZ] = [3, 2, 2, 2, 2, 2].map((time) =>
      smoothNoise(random, time * randomScale(0.8)),
    );
    const [yawOffset, drift] = [between(random, -0.25, 0.25), sometimes(0.5, 0.04)];
    const toEyes = new Vector3(0, between(random, 0.05, 0.13), -between(random, 0.05, 0.13));
    const noise = sometimes(0.7, 0.003);
    const rate = [72, 90, 120, 60, 45, 20][Math.floor(random() ** 1.6 * 6)];
    const dropped = sometimes(0.3, 0.2);
    const start = sometimes(0.4, 0.5 * seconds);

    const frames: HeadSample[] = [];
    for (let time = start * timeScale; time < seconds * timeScale; time += 1 / rate) {
      if (random() < dropped) continue;
      const position = (time / timeScale) * trace.hz;
      const at = Math.min(Math.floor(position), necks.length - 2);
      const mean = new Vector3().lerpVectors(path[at], path[at + 1], position - at);
      const eyes = new Vector3().lerpVectors(necks[at], necks[at + 1], position - at).sub(mean);
      eyes
        .multiply(gains)
        .multiplyScalar(size)
        .add(mean.multiply({ x: travel, y: size, z: travel }));
      eyes.add({ x: drift * driftX(time), y: 0.3 * drift * driftY(time), z: drift * driftZ(time) });
      const orientation = new Quaternion()
        .setFromEuler(new Euler(0, yawOffset + gaze.yaw * yaw(time), 0))
        .multiply(orientations[at].clone().slerp(orientations[at + 1], position - at))
        .multiply(
          new Quaternion().setFromEuler(new Euler(gaze.pitch * pitch(time), 0, gaze.roll * roll(time))),
        );
      eyes.add(toEyes.clone().applyQuaternion(orientation));
      eyes.addScaledVector({ x: random() - 0.5, y: random() - 0.5, z: random() - 0.5 }, 2 * noise);
      if (mirror) {
        eyes.x *= -1;
        orientation.set(orientation.x, -orientation.y, -orientation.z, orientation.w);
      }
      frames.push({ time, eyes, orientation });
    }
    const steps = trace.steps.map(({ time, foot }) => ({
      time: time * timeScale,
      foot: mirror && foot ? MIRRORED[foot] : foot,
    }));
    return { activity: trace.activity, frames, steps };
  };
}
