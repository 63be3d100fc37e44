import { Vector3 } from 'three';

/** Between the middles of two people who touch. */
const APART_METRES = 0.5;
/** Someone whose feet are further above or below is out of the way. */
const TALL_METRES = 1.5;

const toward = new Vector3();

/** Takes from a level `motion` whatever would carry `feet` into one of `people`, and leaves the way round. */
export function keepClear(feet: Vector3, motion: Vector3, people: readonly Vector3[]): void {
  // The way round one person may lead into another, and then nothing is left.
  let isTurned = false;
  for (let i = 0; i < people.length; i++) {
    if (Math.abs(people[i].y - feet.y) > TALL_METRES) continue;
    const metres = toward.subVectors(people[i], feet).setY(0).length();
    const excess = motion.dot(toward.normalize()) - Math.max(0, metres - APART_METRES);
    if (excess <= 1e-9) continue;
    if (isTurned) {
      motion.set(0, 0, 0);
      return;
    }
    motion.addScaledVector(toward, -excess);
    isTurned = true;
    i = -1;
  }
}
