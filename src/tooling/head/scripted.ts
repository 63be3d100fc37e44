import { Vector3 } from 'three';
import { clamp } from '../../library/core/math.js';
import { between, type Random } from '../../library/core/random.js';
import type { TraceFile } from './trace-file.js';
import { ease, rowOf } from './walks.js';

const HZ = 90;
/** A real foot is down about this long before the head is lowest. */
const LEAD_SECONDS = 0.04;

/** A walk as someone scripts one for an emulator: a steady pace from a dead start, and a sine for the bob. */
export function generateScripted(random: Random): TraceFile {
  const period = between(random, 0.36, 0.95);
  const length = between(random, 0.25, 0.9);
  const [bob, sway, phase] = [0.008 + 0.05 * random() ** 1.5, 0.05 * random(), 7 * random()];
  const bend = random() < 0.3 ? between(random, -1.2, 1.2) : 0;
  const turn = random() < 0.5 ? between(random, -3.2, 3.2) : 0;
  const count = 3 + Math.floor(5 * random());
  const path = new Vector3();
  const head = Array.from({ length: Math.round((count * period + 3) * HZ) }, (_, at) => {
    const steps = (at / HZ - 1.5) / period;
    const done = clamp(steps, 0, count);
    const turning = ease(at / HZ / 1.5) + ease((at / HZ - 1.5 - count * period) / 1.5);
    const yaw = bend * length * done;
    const [sine, cosine] = [Math.sin(yaw), Math.cos(yaw)];
    if (steps === done) path.addScaledVector({ x: -sine, y: 0, z: -cosine }, length / period / HZ);
    const neck = path
      .clone()
      .addScaledVector({ x: cosine, y: 0, z: -sine }, sway * Math.sin(Math.PI * done + phase));
    return rowOf(neck.setY(1.55 - bob * Math.sin(Math.PI * done) ** 2), yaw + turn * (turning - 1), 0, 0);
  });
  const steps = Array.from({ length: count }, (_, at) => ({
    time: 1.5 + (at + 0.5) * period - LEAD_SECONDS,
  }));
  return { activity: 'walk', subject: 'generated', hz: HZ, head, steps };
}
