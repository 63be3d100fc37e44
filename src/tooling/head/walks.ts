import { Euler, Quaternion, Vector3 } from 'three';
import { clamp } from '../../library/core/math.js';
import { between, type Random } from '../../library/core/random.js';
import { neckOf } from '../../library/steps/head/head-history.js';
import { smoothNoise, type TraceFile } from './trace-file.js';

const HZ = 90;
const UP = new Vector3(0, 1, 0);
const GRAVITY = 9.81;

export const ease = (t: number): number => (1 - Math.cos(Math.PI * clamp(t, 0, 1))) / 2;

/** A row of a trace, for a head whose neck is at `neck`. */
export function rowOf(neck: Vector3, yaw: number, pitch: number, roll: number): number[] {
  const orientation = new Quaternion().setFromEuler(new Euler(pitch, yaw, roll, 'YXZ'));
  const eyes = neck.clone().sub(neckOf(new Vector3(), orientation, new Vector3()));
  return [...eyes.toArray(), ...orientation.toArray()];
}

interface PlannedStep {
  time: number;
  foot: 'left' | 'right';
  position: Vector3;
  yaw: number;
  /** Metres from the other foot, along the way. */
  length: number;
}

type Style = 'forward' | 'backward' | 'sideways' | 'march' | 'jog';

/** Where and when the feet come down in one bout, from standing to standing. */
function planSteps(style: Style, period: number, random: Random): PlannedStep[] {
  const onSpot = style === 'march' || style === 'jog';
  const count = onSpot ? 8 + Math.floor(6 * random()) : 2 + Math.floor(7 * random() ** 1.5);
  const length = onSpot ? 0 : between(random, 0.25, style === 'forward' ? 0.8 : 0.55);
  const width = between(random, onSpot ? 0.05 : 0.035, 0.12);
  const turn = random() < 0.4 ? between(random, -0.45, 0.45) : 0;
  const first = random() < 0.5 ? 1 : -1;
  const body = new Vector3();
  let time = 1.5;
  return Array.from({ length: count }, (_, at) => {
    const side = at % 2 ? -first : first;
    const closes = style === 'sideways' ? at % 2 === 1 : at === count - 1;
    const metres = closes ? 0 : length * between(random, at ? 0.9 : 0.7, 1.1);
    const yaw = turn * at;
    const along = style === 'sideways' ? [first, 0, 0] : [0, 0, style === 'backward' ? 1 : -1];
    body.addScaledVector(new Vector3().fromArray(along).applyAxisAngle(UP, yaw), metres);
    time += period * between(random, 0.94, 1.06);
    const foothold = new Vector3(side * width, 0, 0).applyAxisAngle(UP, yaw).add(body);
    return { time, foot: side > 0 ? 'right' : 'left', position: foothold, yaw, length: metres };
  });
}

/** Smooths `points` both ways in time. This is the one bounded path of an inverted pendulum over them. */
function balance(points: Vector3[], ratePerSecond: number): Vector3[] {
  const alpha = 1 - Math.exp(-ratePerSecond / HZ);
  const pass = (row: Vector3[]): Vector3[] => {
    const carried = row[0].clone();
    return row.map((point) => carried.lerp(point, alpha).clone()).reverse();
  };
  return pass(pass(points));
}

/**
 * A bout of steps from a model of the body: an inverted pendulum over the centre of pressure, which dips as the legs
 * spread. It adds what motion capture has little of: short walks, side steps, and marching and jogging on the spot.
 */
export function generateWalk(random: Random): TraceFile {
  const styles: Style[] = ['forward', 'forward', 'forward', 'backward', 'sideways', 'march', 'march', 'jog'];
  const style = styles[Math.floor(random() * styles.length)];
  const period = style === 'jog' ? between(random, 0.32, 0.44) : between(random, 0.46, 0.82);
  const planned = planSteps(style, period, random);
  const [first, last] = [planned[0], planned[planned.length - 1]];
  const stance = new Vector3((first.foot === 'left' ? 1 : -1) * 0.08, 0, 0);
  const rest = last.position.clone().lerp(planned[planned.length - 2].position, 0.5);
  const handover = period * between(random, 0.15, 0.35);
  const roll = between(random, 0, 0.25);
  const bob =
    style === 'jog' ? between(random, 0.04, 0.1) : style === 'march' ? between(random, 0.008, 0.035) : 0.004;
  const dip = between(random, 0.04, 0.11);
  /** The fraction of a step by which the head's lowest follows the contact. */
  const lag = style === 'jog' ? between(random, 0.2, 0.3) : between(random, 0.06, 0.2);
  const times = Array.from({ length: Math.round((last.time + 1.6) * HZ) }, (_, at) => at / HZ);

  const pressures = times.map((time) => {
    const pressure = new Vector3().lerp(stance, ease((time - first.time + 1.1 * period) / (0.4 * period)));
    for (const step of planned) {
      const to = step === last ? rest : step.position;
      const rolled = pressure.clone().lerp(to, roll * clamp((time - step.time) / period + 1, 0, 1));
      if (style === 'forward') pressure.copy(rolled);
      pressure.lerp(to, ease((time - step.time) / handover));
    }
    return pressure;
  });
  const centres = balance(pressures, Math.sqrt(GRAVITY / between(random, 0.8, 1.1)));
  const [tilt, nod] = [between(random, -0.3, 0.8), between(random, -0.3, 1)];
  const shake = smoothNoise(random, 0.25);
  const head = times.map((time, at) => {
    let [drop, yaw] = [0, 0];
    for (const step of planned) {
      const depth = bob + dip * step.length ** 2;
      drop += depth * ease(1 - Math.abs((time - step.time) / period - lag) * 2 * (style === 'jog' ? 0.9 : 1));
      if (style === 'jog' && step !== last)
        drop -= 0.4 * depth * ease(1 - Math.abs((time - step.time) / period - lag - 0.5));
      yaw += (step.yaw - yaw) * ease((time - step.time) / period + 1);
    }
    const lean = centres[at].clone().sub(pressures[at]).applyAxisAngle(UP, -yaw).x;
    return rowOf(
      centres[at].clone().setY(1.55 - drop + 0.001 * shake(time)),
      yaw,
      nod * drop,
      0.2 * tilt * lean,
    );
  });
  const steps = planned.map(({ time, foot }) => ({ time, foot }));
  return { activity: style === 'jog' ? 'run' : 'walk', subject: 'generated', hz: HZ, head, steps };
}
