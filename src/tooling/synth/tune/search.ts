import { GAITS } from '../../../library/audio/synth/gaits.js';
import type { Recipe } from '../../../library/audio/synth/recipes/recipe.js';
import { renderStep } from '../../../library/audio/synth/render-step.js';
import { between, createRandom } from '../../../library/core/random.js';
import type { BuiltInSurface } from '../../../library/surfaces/names.js';
import { type Judge, MATERIALS, type Verdict } from './judge.js';
import { moveRecipe } from './ranges.js';

const PAIRS = 6;
const TAKES = 5;
/** A higher chance earns nothing, since field recordings get no more and only a trick would. */
const ENOUGH = { feet: 0.62, material: 0.3, margin: 0.7 };
/** What each squared move away from the written recipe costs. */
const STRAYING = 0.003;

export const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

function meritOf(surface: BuiltInSurface, { feet, material, margins }: Verdict): number {
  return (
    mean(feet.map((chance) => Math.log(0.015 + Math.min(ENOUGH.feet, chance)))) +
    (MATERIALS[surface] ? 2 * Math.log(0.01 + Math.min(ENOUGH.material, material)) : 0) +
    0.9 * mean(margins.map((margin) => Math.min(ENOUGH.margin, margin)))
  );
}

/** An evolution strategy near `written`. Each round has new seeds and a new pace, so that none is fitted to. */
export async function tuneRecipe(
  surface: BuiltInSurface,
  written: Recipe,
  judge: Judge,
  rounds: number,
): Promise<Recipe> {
  const random = createRandom(JSON.stringify(written));
  const centre: number[] = [];
  moveRecipe(written, () => centre.push(0) && 0);
  const recipeAt = ([...moves]: number[]): Recipe => moveRecipe(written, () => moves.shift() ?? 0);
  for (let round = 0; round < rounds; round++) {
    const [seed, pace] = [Math.floor(1e9 * random()), between(random, 0.47, 0.62)];
    const reach = 1 - (0.45 * round) / rounds;
    const tries: { moves: number[]; merit: number }[] = [];
    for (let pair = 0; pair < PAIRS; pair++) {
      const away = centre.map(() => 2 * reach * (random() + random() + random() - 1.5));
      for (const sign of [1, -1]) {
        const moves = centre.map((value, at) => value + sign * away[at]);
        const recipe = recipeAt(moves);
        const takes = Array.from({ length: TAKES }, (_, take) =>
          renderStep(recipe, GAITS.walk, `${seed}/${take}`),
        );
        const merit = meritOf(surface, await judge.hear(surface, takes, pace, seed));
        tries.push({ moves, merit: merit - STRAYING * moves.reduce((sum, move) => sum + move * move, 0) });
      }
    }
    const best = tries.sort((a, b) => b.merit - a.merit).slice(0, PAIRS);
    const weights = best.map((_, rank) => Math.log((PAIRS + 0.5) / (rank + 1)));
    for (let at = 0; at < centre.length; at++)
      centre[at] = mean(best.map(({ moves }, rank) => weights[rank] * moves[at])) / mean(weights);
  }
  return recipeAt(centre);
}
