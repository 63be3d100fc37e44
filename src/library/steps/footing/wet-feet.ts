import type { Footstep } from '../../surfaces/footstep.js';

type Wet = NonNullable<Footstep['wet']>;

/** Remembers what each foot has been in. */
export interface WetFeet {
  /** Soaks the feet that make `step`, or on dry ground sets its `wet` to what they leave there. */
  track(step: Footstep): void;
  dry(): void;
}

/** The share that a foot still carries at its next contact. With `DRY_AMOUNT`, it lasts for three. */
const KEPT_SHARE = 0.65;
const DRY_AMOUNT = 0.2;
/** Feet also dry by themselves, with this time constant. */
const DRYING_SECONDS = 30;

/** `lineage` lists a surface and its ancestors, so that a swamp whose parent is mud clings as mud. */
export function createWetFeet(lineage: (surface: string) => readonly string[]): WetFeet {
  const soaked = new Map<Footstep['foot'], Wet & { time: number }>();

  function press(foot: 'left' | 'right', step: Footstep): void {
    const { time } = step;
    const surface = lineage(step.surface).find((name) => name === 'water' || name === 'mud');
    if (surface) {
      soaked.set(foot, { surface, amount: 1, time });
      return;
    }
    const film = soaked.get(foot);
    if (!film) return;
    film.amount *= KEPT_SHARE * Math.exp((film.time - time) / DRYING_SECONDS);
    film.time = time;
    if (film.amount < DRY_AMOUNT) soaked.delete(foot);
    else if (film.amount > (step.wet?.amount ?? 0)) step.wet = { surface: film.surface, amount: film.amount };
  }

  return {
    track(step) {
      if (step.foot !== 'right') press('left', step);
      if (step.foot !== 'left') press('right', step);
    },
    dry() {
      soaked.clear();
    },
  };
}
