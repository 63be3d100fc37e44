import { Euler, Quaternion, Vector3 } from 'three';
import { clamp } from '../../library/core/math.js';
import { between, type Random } from '../../library/core/random.js';
import { neckOf } from '../../library/steps/head/head-history.js';
import { type Clip, wander } from './clip.js';

const HZ = 90;
const UP = new Vector3(0, 1, 0);
const GRAVITY = 9.81;

export const ease = (share: number): number => (1 - Math.cos(Math.PI * clamp(share, 0, 1))) / 2;

/** A row of a clip, for a head whose neck is at `neck`. */
export function rowOf(neck: Vector3, yaw: number, pitch: number, roll: number): number[] {
  const orientation = new Quaternion().setFromEuler(new Euler(pitch, yaw, roll, 'YXZ'));
  const eyes = neck.clone().sub(neckOf(new Vector3(), orientation, new Vector3()));
  return [...eyes.toArray(), ...orientation.toArray()];
}

interface Plant {
  time: number;
  foot: 'left' | 'right';
  at: Vector3;
  yaw: number;
  /** Metres from the other foot, along the way. */
  length: number;
}

type Way = 'forward' | 'backward' | 'sideways' | 'march' | 'jog';

/** Where and when the feet come down in one bout, from standing to standing. */
function planSteps(way: Way, period: number, random: Random): Plant[] {
  const onSpot = way === 'march' || way === 'jog';
  const count = onSpot ? 8 + Math.floor(6 * random()) : 2 + Math.floor(7 * random() ** 1.5);
  const length = onSpot ? 0 : between(random, 0.25, way === 'forward' ? 0.8 : 0.55);
  const width = between(random, onSpot ? 0.05 : 0.035, 0.12);
  const turn = random() < 0.4 ? between(random, -0.45, 0.45) : 0;
  const first = random() < 0.5 ? 1 : -1;
  const body = new Vector3();
  let time = 1.5;
  return Array.from({ length: count }, (_, at) => {
    const side = at % 2 ? -first : first;
    const closes = way === 'sideways' ? at % 2 === 1 : at === count - 1;
    const metres = closes ? 0 : length * between(random, at ? 0.9 : 0.7, 1.1);
    const yaw = turn * at;
    const along = way === 'sideways' ? [first, 0, 0] : [0, 0, way === 'backward' ? 1 : -1];
    body.addScaledVector(new Vector3().fromArray(along).applyAxisAngle(UP, yaw), metres);
    time += period * between(random, 0.94, 1.06);
    const place = new Vector3(side * width, 0, 0).applyAxisAngle(UP, yaw).add(body);
    return { time, foot: side > 0 ? 'right' : 'left', at: place, yaw, length: metres };
  });
}

/** Evens out `points` both ways in time. This is the one bounded path of an inverted pendulum over them. */
function balance(points: Vector3[], ratePerSecond: number): Vector3[] {
  const share = 1 - Math.exp(-ratePerSecond / HZ);
  const pass = (row: Vector3[]): Vector3[] => {
    const carried = row[0].clone();
    return row.map((point) => carried.lerp(point, share).clone()).reverse();
  };
  return pass(pass(points));
}

/**
 * A bout of steps from a model of the body: an inverted pendulum over the centre of pressure, which dips as the legs
 * spread. It adds what motion capture has little of: short walks, side steps, and marching and jogging on the spot.
 */
export function generateWalk(random: Random): Clip {
  const ways: Way[] = ['forward', 'forward', 'forward', 'backward', 'sideways', 'march', 'march', 'jog'];
  const way = ways[Math.floor(random() * ways.length)];
  const period = way === 'jog' ? between(random, 0.32, 0.44) : between(random, 0.46, 0.82);
  const plants = planSteps(way, period, random);
  const [first, last] = [plants[0], plants[plants.length - 1]];
  const stance = new Vector3((first.foot === 'left' ? 1 : -1) * 0.08, 0, 0);
  const rest = last.at.clone().lerp(plants[plants.length - 2].at, 0.5);
  const handover = period * between(random, 0.15, 0.35);
  const roll = between(random, 0, 0.25);
  const bob =
    way === 'jog' ? between(random, 0.04, 0.1) : way === 'march' ? between(random, 0.008, 0.035) : 0.004;
  const dip = between(random, 0.04, 0.11);
  /** The share of a step by which the head's lowest follows the contact. */
  const lag = way === 'jog' ? between(random, 0.2, 0.3) : between(random, 0.06, 0.2);
  const times = Array.from({ length: Math.round((last.time + 1.6) * HZ) }, (_, at) => at / HZ);

  const pressures = times.map((time) => {
    const pressure = new Vector3().lerp(stance, ease((time - first.time + 1.1 * period) / (0.4 * period)));
    for (const plant of plants) {
      const to = plant === last ? rest : plant.at;
      const rolled = pressure.clone().lerp(to, roll * clamp((time - plant.time) / period + 1, 0, 1));
      if (way === 'forward') pressure.copy(rolled);
      pressure.lerp(to, ease((time - plant.time) / handover));
    }
    return pressure;
  });
  const centres = balance(pressures, Math.sqrt(GRAVITY / between(random, 0.8, 1.1)));
  const [tilt, nod] = [between(random, -0.3, 0.8), between(random, -0.3, 1)];
  const shake = wander(random, 0.25);
  const head = times.map((time, at) => {
    let [drop, yaw] = [0, 0];
    for (const plant of plants) {
      const depth = bob + dip * plant.length ** 2;
      drop += depth * ease(1 - Math.abs((time - plant.time) / period - lag) * 2 * (way === 'jog' ? 0.9 : 1));
      if (way === 'jog' && plant !== last)
        drop -= 0.4 * depth * ease(1 - Math.abs((time - plant.time) / period - lag - 0.5));
      yaw += (plant.yaw - yaw) * ease((time - plant.time) / period + 1);
    }
    const lean = centres[at].clone().sub(pressures[at]).applyAxisAngle(UP, -yaw).x;
    return rowOf(
      centres[at].clone().setY(1.55 - drop + 0.001 * shake(time)),
      yaw,
      nod * drop,
      0.2 * tilt * lean,
    );
  });
  const steps = plants.map(({ time, foot }) => ({ time, foot }));
  return { activity: way === 'jog' ? 'run' : 'walk', subject: 'generated', hz: HZ, head, steps };
}
