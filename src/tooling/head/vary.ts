import { Euler, Quaternion, Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import { neckOf } from '../../library/steps/head/head-history.js';
import { type Clip, wander } from './clip.js';

/** One pose as a headset gives it. */
export interface Frame {
  time: number;
  eyes: Vector3;
  orientation: Quaternion;
}

export interface Take {
  frames: Frame[];
  steps: Clip['steps'];
}

const MIRRORED = { left: 'right', right: 'left', both: 'both' } as const;
/** Frames of a clip over which a path is evened out, to tell it from the sway and the bob about it. */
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
 * Makes the function that plays `clip` as someone else might have done it: mirrored, of another size, pace, bob and sway,
 * looking elsewhere, and tracked with other noise at another frame rate.
 */
export function varier(clip: Clip): (random: Random) => Take {
  const turns = clip.head.map((row) => new Quaternion().fromArray(row, 3).normalize());
  const necks = clip.head.map((row, at) => neckOf(new Vector3().fromArray(row), turns[at], new Vector3()));
  const path = pathOf(necks);
  const seconds = (necks.length - 1) / clip.hz;
  const flies = clip.activity === 'run' || clip.activity === 'jump';

  return (random) => {
    const about = (spread: number): number => Math.exp(between(random, -spread, spread));
    const often = (share: number, most: number): number => (random() < share ? most * random() : 0);
    const mirror = random() < 0.5;
    const size = between(random, 0.78, 1.15);
    // Gravity sets the time of a flight.
    const slowness = Math.sqrt(size) * about(flies ? 0.12 : 0.25) * 1.02;
    const gains = new Vector3(about(0.35), flies ? about(0.2) : 1.1 * about(0.5), 0);
    gains.z = gains.x;
    const travel = size * about(0.25);
    const gaze = { yaw: often(0.6, 1.2), pitch: often(0.6, 0.5), roll: often(0.5, 0.12) };
    const [yaw, pitch, roll, driftX, driftY, driftZ] = [3, 2, 2, 2, 2, 2].map((time) =>
      wander(random, time * about(0.8)),
    );
    const [askew, drift] = [between(random, -0.25, 0.25), often(0.5, 0.04)];
    const toEyes = new Vector3(0, between(random, 0.05, 0.13), -between(random, 0.05, 0.13));
    const noise = often(0.7, 0.003);
    const rate = [72, 90, 120, 60, 45, 20][Math.floor(random() ** 1.6 * 6)];
    const dropped = often(0.3, 0.2);
    const start = often(0.4, 0.5 * seconds);

    const frames: Frame[] = [];
    for (let time = start * slowness; time < seconds * slowness; time += 1 / rate) {
      if (random() < dropped) continue;
      const place = (time / slowness) * clip.hz;
      const at = Math.min(Math.floor(place), necks.length - 2);
      const mean = new Vector3().lerpVectors(path[at], path[at + 1], place - at);
      const eyes = new Vector3().lerpVectors(necks[at], necks[at + 1], place - at).sub(mean);
      eyes
        .multiply(gains)
        .multiplyScalar(size)
        .add(mean.multiply({ x: travel, y: size, z: travel }));
      eyes.add({ x: drift * driftX(time), y: 0.3 * drift * driftY(time), z: drift * driftZ(time) });
      const orientation = new Quaternion()
        .setFromEuler(new Euler(0, askew + gaze.yaw * yaw(time), 0))
        .multiply(turns[at].clone().slerp(turns[at + 1], place - at))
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
    const steps = clip.steps.map(({ time, foot }) => ({
      time: time * slowness,
      foot: mirror && foot ? MIRRORED[foot] : foot,
    }));
    return { frames, steps };
  };
}
