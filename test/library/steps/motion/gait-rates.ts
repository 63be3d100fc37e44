import { expect } from 'vitest';
import { RATES, walkerIn } from '../../world/scenes.js';

export const strides = (steps) => steps.filter(({ kind }) => ['walk', 'run', 'sneak'].includes(kind));
export const ofKind = (steps, kind) => steps.filter((step) => step.kind === kind);
export const cadenceOf = (steps) => (steps.length - 2) / (steps.at(-1).time - steps[1].time);

/**
 * Plays `act` at every tick rate, among fresh objects from `build`, and checks what must always hold:
 * feet alternate, `stride` follows them, no pair is too quick, and the counts agree within one.
 */
export async function atEveryRate(build, act, position = undefined) {
  const counts = [];
  for (const rate of RATES) {
    const objects = build();
    const scene = await walkerIn(objects, rate, position);
    const marks = [];
    scene.walker.on('footstep', (step) => marks.push({ ...step, stride: scene.walker.stride }));
    await act({ ...scene, objects, rate });
    const taken = strides(marks);
    expect(taken.map(({ foot, stride }) => [foot, stride])).toEqual(
      taken.map((_, i) => [i % 2 ? 'left' : 'right', i + 1]),
    );
    const single = marks.filter(({ foot }) => foot !== 'both');
    const gaps = single.slice(1).map((step, i) => step.time - single[i].time);
    expect(Math.min(...gaps), `${rate} Hz`).toBeGreaterThan(1 / 4.6);
    counts.push(taken.length);
  }
  expect(Math.max(...counts) - Math.min(...counts), `counts ${counts}`).toBeLessThanOrEqual(1);
}
