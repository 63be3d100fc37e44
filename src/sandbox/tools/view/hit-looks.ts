import { MathUtils } from 'three';
import { type MarkLook, STEP_LOOKS } from '../../../library/entries/internal.js';

const { lerp, smoothstep } = MathUtils;
/** 1 up to `from`, and 0 from `to` on. */
const within = (value: number, from: number, to: number): number => 1 - smoothstep(value, from, to);

/** Dark, in a ring of pale splinters. */
function hole(x: number, y: number): number {
  const [radius, turn] = [Math.hypot(x, y), Math.atan2(y, x)];
  const ragged = radius * (1.25 + 0.14 * Math.sin(7 * turn) + 0.1 * Math.sin(12 * turn + 1));
  return lerp(0.6 * within(ragged, 0.55, 1), -1, within(radius, 0.3, 0.42));
}

/** A bowl with a bright lip. */
function dent(x: number, y: number): number {
  const radius = Math.hypot(x, y);
  const bowl = within(radius, 0.35, 0.62) * (0.8 + 0.5 * y);
  const lip = smoothstep(radius, 0.45, 0.65) * within(radius, 0.65, 1);
  return lip * (0.6 + 0.3 * y) - bowl;
}

/** A chip, and crooked lines that run out from it. */
function crack(x: number, y: number): number {
  const [radius, turn] = [Math.hypot(x, y), Math.atan2(y, x)];
  const side =
    radius * Math.sin(4 * turn + 1.3 * Math.sin(3 * turn) + 0.3 * Math.sin(17 * radius + 2 * turn));
  const reach = within(radius * (1.25 + 0.25 * Math.sin(5 * turn)), 0.45, 1);
  const line = within(Math.abs(side), 0.03, 0.12);
  const glint = within(Math.abs(side - 0.17), 0.03, 0.12);
  return lerp((0.8 * glint - line) * reach, -1, within(radius, 0.13, 0.22));
}

/** A cut that tapers to both ends, pale along one edge. */
function slash(x: number, y: number): number {
  const taper = 1 - y * y;
  const across = (x + 0.5 * taper - 0.3) / Math.max(taper, 0.01);
  return 0.7 * within(Math.abs(across - 0.45), 0.1, 0.3) - within(Math.abs(across), 0.12, 0.3);
}

const lasting = (shade: MarkLook['shade'], depth = 0.9): MarkLook => ({
  shade,
  intensity: [depth, depth, depth],
  fadesFrom: 0.8,
});

export const HIT_LOOKS = {
  hole: lasting(hole),
  dent: lasting(dent),
  pit: lasting(dent, 0.6),
  crack: lasting(crack, 1),
  chip: lasting(crack, 0.75),
  slash: lasting(slash),
  ripple: { ...STEP_LOOKS.water, intensity: [0.7, 0.55, 0.48] },
} satisfies Record<string, MarkLook>;
