import type { GaitProfile, Phase } from './foot.js';

/** The touches that stand in for the heel, the roll and the ball, and what that does to the whole step. */
const SLOPES: Record<'up' | 'down', Pick<GaitProfile, 'mass' | 'decibels'> & { phases: Phase[] }> = {
  up: {
    mass: 0.7,
    decibels: -1.5,
    phases: [
      // The toes come first, still sliding forward.
      { after: [0, 0], softness: 0.8, strike: 0.5, press: 0.6, slide: 1.3, drag: 0.09 },
      // The leg presses on them to lift the body, and the heel barely touches.
      { after: [0.02, 0.04], hold: 0.07, softness: 1.5, press: 0.8, slide: 0.7, drag: 0.06 },
      { after: [0.05, 0.08], chance: 0.5, softness: 2, strike: 0.1, press: 0.4 },
    ],
  },
  down: {
    mass: 1.6,
    decibels: 2.5,
    phases: [
      // The ball reaches down, and the heel drops behind it with the whole weight.
      { after: [0, 0], softness: 0.8, strike: 0.7, press: 0.8, slide: 0.7 },
      { after: [0.022, 0.045], softness: 1.35, strike: 1.2, press: 1.4, slide: 0.6, fling: 0.25 },
      { after: [0.03, 0.06], softness: 2, strike: 0.08, press: 0.4, slide: 0.5 },
    ],
  },
};

/** A gait on stairs or a slope. It keeps its own sharpness, and all that follows the foot's landing. */
export function onSlope(gait: GaitProfile, slope: keyof typeof SLOPES): GaitProfile {
  if (!gait.landing) return gait;
  const { mass, decibels, phases } = SLOPES[slope];
  const [{ softness }] = gait.phases;
  const landing = phases.map((phase) => ({ ...phase, softness: phase.softness * softness }));
  return {
    ...gait,
    mass: gait.mass * mass,
    decibels: gait.decibels + decibels,
    phases: [...landing, ...gait.phases.slice(gait.landing)],
  };
}
