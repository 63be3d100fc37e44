import { Vector3 } from 'three';
import { between, type Random } from '../../library/core/random.js';
import { smoothNoise } from './trace-file.js';
import { rowOf } from './walks.js';

/** From the neck to the joint that a lean turns about. A head that is carried level has none. */
export const PIVOT_METRES = { hips: 0.75, ankles: 1.5, none: 100 };
const NECK_METRES = 1.55;

/** How far the neck sinks when it leans out by `metres` about a joint `pivot` below it. */
export const dropOf = (metres: number, pivot: number): number =>
  pivot - Math.sqrt(Math.max(0, pivot ** 2 - metres ** 2));

/**
 * Makes the function that poses one person's head over planted feet, as a row of a trace. Its `offset` has the lean
 * in x and z, and the bend of the knees in y. People differ in where they bend, and in how far the head tips with it.
 */
export function createPlantedPose(random: Random): (offset: Vector3, time: number, nod?: number) => number[] {
  const pivot =
    random() < 0.2 ? PIVOT_METRES.none : between(random, 0.8 * PIVOT_METRES.hips, PIVOT_METRES.ankles);
  const [tip, tilt, turn] = [
    between(random, -0.3, 1.3),
    between(random, -0.3, 1.3),
    between(random, -2, 2) * random(),
  ];
  /** Bent knees bring the head forward, by this much for each metre down. */
  const stoop = between(random, -0.1, 0.7) * random();
  const [look, looking] = [smoothNoise(random, between(random, 0.6, 3)), 1.5 * random() ** 2];
  const tremor = [0.3, 0.3, 0.3].map((seconds) => smoothNoise(random, seconds * between(random, 0.5, 2)));
  const tremorMetres = 0.012 * random() ** 2;
  return ({ x, y, z }, time, nod = 0) => {
    const forward = z + stoop * y;
    const neck = new Vector3(x, NECK_METRES + y - dropOf(Math.hypot(x, z), pivot), forward);
    neck.addScaledVector(new Vector3().fromArray(tremor.map((noise) => noise(time))), tremorMetres);
    return rowOf(neck, looking * look(time) + turn * x, nod + tip * forward, -tilt * x);
  };
}
