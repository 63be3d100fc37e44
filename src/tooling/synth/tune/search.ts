import { GAITS } from '../../../library/audio/synth/gaits.js';
import type { Recipe } from '../../../library/audio/synth/recipes/recipe.js';
import { renderStep } from '../../../library/audio/synth/render-step.js';
import { between, createRandom } from '../../../library/core/random.js';
import type { BuiltInSurface } from '../../../library/surfaces/names.js';
import { type Classifier, MATERIALS, type Scores } from './classifier.js';
import { moveRecipe } from './ranges.js';

const PAIRS = 6;
const CLIP_COUNT = 5;
/** A higher probability scores no more: field recordings get no more, so only an adversarial sound would. */
const ENOUGH = { feet: 0.62, material: 0.3, margin: 0.7 };
/** What each squared move away from the written recipe costs. */
const DISTANCE_PENALTY = 0.003;

export const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

function fitnessOf(surface: BuiltInSurface, { feet, material, margins }: Scores): number {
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
  classifier: Classifier,
  rounds: number,
): Promise<Recipe> {
  const random = createRandom(JSON.stringify(written));
  const centre: number[] = [];
  moveRecipe(written, () => {
    centre.push(0);
    return 0;
  });
  const recipeAt = ([...moves]: number[]): Recipe => moveRecipe(written, () => moves.shift() ?? 0);
  for (let round = 0; round < rounds; round++) {
    const [seed, pace] = [Math.floor(1e9 * random()), between(random, 0.47, 0.62)];
    const reach = 1 - (0.45 * round) / rounds;
    const tries: { moves: number[]; fitness: number }[] = [];
    for (let pair = 0; pair < PAIRS; pair++) {
      const away = centre.map(() => 2 * reach * (random() + random() + random() - 1.5));
      for (const sign of [1, -1]) {
        const moves = centre.map((value, at) => value + sign * away[at]);
        const recipe = recipeAt(moves);
        const clips = Array.from({ length: CLIP_COUNT }, (_, clip) =>
          renderStep(recipe, GAITS.walk, `${seed}/${clip}`),
        );
        const fitness = fitnessOf(surface, await classifier.score(surface, clips, pace, seed));
        tries.push({
          moves,
          fitness: fitness - DISTANCE_PENALTY * moves.reduce((sum, move) => sum + move * move, 0),
        });
      }
    }
    const best = tries.sort((a, b) => b.fitness - a.fitness).slice(0, PAIRS);
    const weights = best.map((_, rank) => Math.log((PAIRS + 0.5) / (rank + 1)));
    for (let at = 0; at < centre.length; at++)
      centre[at] = mean(best.map(({ moves }, rank) => weights[rank] * moves[at])) / mean(weights);
  }
  return recipeAt(centre);
}
