import { CHANNEL, type HeadHistory, TICKS_PER_SECOND } from './head-history.js';

/** Ticks ago, at the ends of the spans whose velocities are read: fine near the present, and coarse a stride back. */
const EDGES = [0, 2, 4, 6, 8, 11, 14, 17, 21, 25, 30, 36, 43, 52, 64, 80];
const SPANS = EDGES.length - 1;
/** The latest spans also give accelerations. */
const ACCELERATION_SPANS = 6;
/** Ticks: about a step, and as far back as the history goes. */
const STEP_TICKS = 30;
const HISTORY_TICKS = 120;
const TURN_TICKS = [6, 18, 42];
/** Squared metres a second. Slower travel says little of which way the body faces. */
const TURN_SOFTENING = 0.1;
/** Features are about linear below this size, and grow as a square root above it. */
const SQUASH_KNEE = 0.1;

export const FEATURE_COUNT = 3 * SPANS + 3 * ACCELERATION_SPANS + 3 * TURN_TICKS.length + 8;

const { x: X, y: Y, z: Z, rightX: RIGHT_X, rightZ: RIGHT_Z, pitch: PITCH, roll: ROLL } = CHANNEL;
/** Sideways, up and forward, for each span. */
const velocities = new Float64Array(3 * SPANS);

/**
 * Describes the head's recent motion in the body's own axes. Large values are squashed, so that the centimetres of a
 * shuffle count beside the metres of a run.
 */
export function extractFeatures(history: HeadHistory, target: Float32Array): void {
  const { values } = history;
  const known = history.tickCount - 1;
  const latest = history.indexOf(0);
  const stepAgo = history.indexOf(STEP_TICKS);
  const halfStepAgo = history.indexOf(STEP_TICKS / 2);
  const perStep = TICKS_PER_SECOND / Math.max(1, Math.min(known, STEP_TICKS));
  const travelX = (values[latest + X] - values[stepAgo + X]) * perStep;
  const travelZ = (values[latest + Z] - values[stepAgo + Z]) * perStep;
  const earX = values[latest + RIGHT_X] + values[halfStepAgo + RIGHT_X] + values[stepAgo + RIGHT_X] + 1e-9;
  const earZ = values[latest + RIGHT_Z] + values[halfStepAgo + RIGHT_Z] + values[stepAgo + RIGHT_Z];
  // People look about as they walk, so the body is turned towards a path that is nearly ahead or behind.
  const squared = earX * earX + earZ * earZ;
  const across = travelX * earX + travelZ * earZ;
  const along = travelX * earZ - travelZ * earX;
  const turn = (across * along) / (across * across + along * along + TURN_SOFTENING * squared);
  const scale = 1 / Math.sqrt(squared * (1 + turn * turn));
  const rightX = (earX - turn * earZ) * scale;
  const rightZ = (earZ + turn * earX) * scale;
  const side = travelX * rightX + travelZ * rightZ;
  const forward = travelX * rightZ - travelZ * rightX;

  let count = 0;
  let top = values[latest + Y];
  for (let span = 0; span < SPANS; span++) {
    const to = history.indexOf(EDGES[span]);
    const from = history.indexOf(EDGES[span + 1]);
    const ticks = Math.min(known, EDGES[span + 1]) - EDGES[span];
    const rate = ticks > 0 ? TICKS_PER_SECOND / ticks : 0;
    const x = ticks > 0 ? (values[to + X] - values[from + X]) * rate - travelX : 0;
    const z = ticks > 0 ? (values[to + Z] - values[from + Z]) * rate - travelZ : 0;
    target[count++] = velocities[3 * span] = x * rightX + z * rightZ;
    target[count++] = velocities[3 * span + 1] = (values[to + Y] - values[from + Y]) * rate;
    target[count++] = velocities[3 * span + 2] = x * rightZ - z * rightX;
    top = Math.max(top, values[from + Y]);
  }
  for (let at = 0; at < 3 * ACCELERATION_SPANS; at++)
    target[count++] = known > EDGES[Math.floor(at / 3) + 2] ? 2 * (velocities[at] - velocities[at + 6]) : 0;
  for (let at = 0; at < TURN_TICKS.length; at++) {
    const from = history.indexOf(TURN_TICKS[at]);
    target[count++] = values[latest + PITCH] - values[from + PITCH];
    target[count++] = values[latest + ROLL] - values[from + ROLL];
    target[count++] =
      values[latest + RIGHT_X] * values[from + RIGHT_Z] - values[latest + RIGHT_Z] * values[from + RIGHT_X];
  }
  const first = history.indexOf(HISTORY_TICKS);
  const farX = values[latest + X] - values[first + X];
  const farZ = values[latest + Z] - values[first + Z];
  target[count++] = farX * rightX + farZ * rightZ;
  target[count++] = farX * rightZ - farZ * rightX;
  target[count++] = values[latest + Y] - values[first + Y];
  target[count++] = 2 * (top - values[latest + Y]);
  target[count++] = side;
  target[count++] = forward;
  target[count++] = Math.sqrt(side * side + forward * forward);
  target[count++] = 1 - Math.min(1, known / EDGES[SPANS]);
  for (let at = 0; at < count; at++) target[at] /= Math.sqrt(Math.abs(target[at]) + SQUASH_KNEE);
}
