// Prints a surface's recipe, tuned within physical ranges: `npm run fit:sounds -- <corpus> <surface> [rounds]`.

import { RECIPES } from '../../../library/audio/synth/recipes/index.js';
import { type BuiltInSurface, SURFACES } from '../../../library/surfaces/names.js';
import { openClassifier } from './classifier.js';
import { tuneRecipe } from './search.js';

const [corpus, name, rounds = '20'] = process.argv.slice(2);
const surface = name as BuiltInSurface;
if (!SURFACES.includes(surface))
  throw new Error(`Name the corpus's folder, and one of: ${SURFACES.join(', ')}.`);
const classifier = openClassifier(corpus, process.env.PYTHON ?? 'python3');
const recipe = await tuneRecipe(surface, RECIPES[surface], classifier, Number(rounds));
classifier.close();
console.log(
  JSON.stringify(recipe, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(2)) : value), 2),
);
