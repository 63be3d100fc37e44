import { lerp } from '../../core/math.js';

const MAX_STEPS_PER_SECOND = 4.25;

/** People take both longer and quicker steps as they speed up. Metres a second, steps a second. */
const CADENCES = [
  { speed: 0, cadence: 0 },
  { speed: 0.3, cadence: 0.9 },
  { speed: 0.7, cadence: 1.4 },
  { speed: 1.4, cadence: 1.9 },
  { speed: 3, cadence: 2.75 },
  { speed: 5, cadence: 3.1 },
  { speed: 12, cadence: 4.2 },
];
/** The cadence gained at a grade of one, where strides are shortest. */
const CLIMB_GAIN = 0.5;

/** Steps a second at a ground speed, on ground that rises or falls by `grade` metres a metre. */
export function cadenceAt(speed: number, grade: number): number {
  let above = 1;
  while (above < CADENCES.length - 1 && CADENCES[above].speed < speed) above++;
  const low = CADENCES[above - 1];
  const high = CADENCES[above];
  const levelCadence = lerp(low.cadence, high.cadence, (speed - low.speed) / (high.speed - low.speed));
  return Math.min(MAX_STEPS_PER_SECOND, levelCadence * (1 + CLIMB_GAIN * Math.min(grade, 1)));
}
