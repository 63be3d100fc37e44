import type { Footstep } from '../../surfaces/footstep.js';

type Wet = NonNullable<Footstep['wet']>;

/** Remembers what each foot has been in. */
export interface WetFeet {
  /** Soaks the feet that make `step`, or on dry ground sets its `wet` to what they leave there. */
  track(step: Footstep): void;
  dry(): void;
}

/** The fraction that a foot still carries at its next contact. With `DRY_AMOUNT`, it lasts for three. */
const KEPT_FRACTION = 0.65;
const DRY_AMOUNT = 0.2;
/** Feet also dry by themselves, with this time constant. */
const DRYING_SECONDS = 30;

/** `lineage` lists a surface and its ancestors, so that a swamp whose parent is mud clings as mud. */
export function createWetFeet(lineage: (surface: string) => readonly string[]): WetFeet {
  const soaked = new Map<Footstep['foot'], Wet & { time: number }>();

  function trackFoot(foot: 'left' | 'right', step: Footstep): void {
    const { time } = step;
    const surface = lineage(step.surface).find((name) => name === 'water' || name === 'mud');
    if (surface) {
      soaked.set(foot, { surface, amount: 1, time });
      return;
    }
    const wetness = soaked.get(foot);
    if (!wetness) return;
    wetness.amount *= KEPT_FRACTION * Math.exp((wetness.time - time) / DRYING_SECONDS);
    wetness.time = time;
    if (wetness.amount < DRY_AMOUNT) soaked.delete(foot);
    else if (wetness.amount > (step.wet?.amount ?? 0))
      step.wet = { surface: wetness.surface, amount: wetness.amount };
  }

  return {
    track(step) {
      if (step.foot !== 'right') trackFoot('left', step);
      if (step.foot !== 'left') trackFoot('right', step);
    },
    dry() {
      soaked.clear();
    },
  };
}
