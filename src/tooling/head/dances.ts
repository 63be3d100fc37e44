import { Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import { createPlantedPose } from './planted-pose.js';
import { smoothNoise, type TraceFile } from './trace-file.js';
import { ease } from './walks.js';

const HZ = 90;
const BEATS_PER_SECOND = { min: 0.5, max: 3.2 };
/** The most that the neck goes to either side of its middle, and down. */
const MAX_METRES = { sway: 0.25, bounce: 0.35 };
/** In metres a second squared. Any more and the feet would slip, or leave the floor. */
const MAX_ACCELERATION = { sway: 6, bounce: 8 };
/** Cycles of a sway to each beat. A sway to every other beat is commonest, and is also what a march does. */
const SWAYS_PER_BEAT = [0.5, 0.5, 0.5, 1, 1, 0.25];

/** Bouncing, squatting, swaying, rocking, bowing and nodding to a beat, alone or together, with no step. */
export function generateDance(random: Random, seconds = 8): TraceFile {
  const hertz = between(random, BEATS_PER_SECOND.min, BEATS_PER_SECOND.max);
  /** Nobody moves in a pure sine. */
  const skew = { radians: 0.3 * random(), phase: 7 * random() };
  const limitOf = (acceleration: number, perBeat: number): number =>
    acceleration / (2 * Math.PI * hertz * perBeat * (1 + skew.radians)) ** 2;
  function planSway(probability: number): { metres: number; perBeat: number; phase: number } {
    const perBeat = SWAYS_PER_BEAT[Math.floor(random() * SWAYS_PER_BEAT.length)];
    const most = Math.min(MAX_METRES.sway, limitOf(MAX_ACCELERATION.sway, perBeat));
    return { metres: most * random() * (random() < probability ? 1 : 0.1), perBeat, phase: 7 * random() };
  }
  const [side, forward] = [planSway(0.6), planSway(0.4)];
  const depth = Math.min(MAX_METRES.bounce, 2 * limitOf(MAX_ACCELERATION.bounce, 1)) * random() ** 1.5;
  /** Some spring up onto their toes: the fraction of the bounce that is above the standing height. */
  const lift = random() < 0.3 ? Math.min(0.5, 0.05 / depth) * random() : 0;
  const nod = { radians: random() < 0.4 ? 0.3 * random() : 0, phase: 7 * random() };
  const [lag, lagRadians] = [smoothNoise(random, 2), 1.5 * random()];
  const [swell, swelling] = [smoothNoise(random, between(random, 0.8, 3)), random()];
  const [start, onset] = [between(random, -2, 2), between(random, 0.3, 1.5)];
  /** A bow or a rock may go out to one side only. */
  const bias = random() < 0.3 ? between(random, -1, 1) : 0;
  const pose = createPlantedPose(random);

  const head = Array.from({ length: seconds * HZ }, (_, at) => {
    const time = at / HZ;
    const even = 2 * Math.PI * hertz * time + lagRadians * lag(time);
    const beat = even + skew.radians * Math.sin(even + skew.phase);
    const [x, z] = [side, forward].map(
      ({ metres, perBeat, phase }) => metres * (Math.sin(perBeat * beat + phase) + 0.7 * bias),
    );
    const envelope = ease((time - start) / onset) * ease(1 + swelling * (swell(time) - 0.3));
    const offset = new Vector3(x, depth * (lift - (1 + Math.cos(beat)) / 2), z).multiplyScalar(envelope);
    return pose(offset, time, envelope * nod.radians * Math.sin(beat + nod.phase));
  });
  return { activity: 'dance', subject: 'generated', hz: HZ, head, steps: [] };
}
