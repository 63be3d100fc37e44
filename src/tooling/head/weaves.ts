import { Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import { createPlantedPose } from './planted-pose.js';
import type { TraceFile } from './trace-file.js';
import { ease } from './walks.js';

const HZ = 90;
/** How far the neck goes from its middle: level, and down. */
const MAX_METRES = { reach: 0.3, crouch: 0.35, duck: 0.2 };
/** In metres a second squared. Any more and the feet would slip, or leave the floor. */
const MAX_ACCELERATION = 6;

/** Moving from pose to pose in no rhythm and with no step, as a boxer bobs and weaves or a mime acts. */
export function generateWeave(random: Random, seconds = 8): TraceFile {
  const reach = between(random, 0.08, MAX_METRES.reach);
  const [crouch, duck] = [MAX_METRES.crouch * random() ** 2, MAX_METRES.duck * random() ** 2];
  const [haste, rest] = [between(random, 0.35, 1), 1.5 * random() ** 2];
  const moves: { start: number; seconds: number; by: Vector3; duck: number }[] = [];
  const last = new Vector3();
  for (let time = between(random, -2, 2); time < seconds; ) {
    const to = new Vector3().setFromCylindricalCoords(
      reach * Math.sqrt(random()),
      7 * random(),
      -crouch * random(),
    );
    const by = to.clone().sub(last);
    const dip = duck * random();
    const shortest = Math.PI * Math.sqrt((by.length() / 2 + 2 * dip) / MAX_ACCELERATION);
    const duration = Math.max(0.25, shortest) / (haste * between(random, 0.7, 1));
    moves.push({ start: time, seconds: duration, by, duck: dip });
    last.copy(to);
    // One move may begin before the last has ended.
    time += duration * between(random, 0.7, 1) + rest * random();
  }
  const pose = createPlantedPose(random);
  const head = Array.from({ length: seconds * HZ }, (_, at) => {
    const offset = new Vector3();
    for (const move of moves) {
      const progress = (at / HZ - move.start) / move.seconds;
      offset.addScaledVector(move.by, ease(progress)).y -= move.duck * ease(1 - Math.abs(2 * progress - 1));
    }
    return pose(offset, at / HZ);
  });
  return { activity: 'planted', subject: 'generated', hz: HZ, head, steps: [] };
}
