// Fits the classifier of looks: `npm run fit:looks -- <folder of textures> [pack]`.
// With a pack it fits without that pack, scores on it, and writes nothing.

import { createInference, readNetwork, softmax } from '../../library/core/network.js';
import { createRandom } from '../../library/core/random.js';
import { finish } from '../../library/core/shared-work.js';
import { describePatch } from '../../library/surfaces/looks/classifier/features.js';
import { FITTED_SHARES, LOOKS } from '../../library/surfaces/looks/classifier/looks.js';
import { storeNetwork, writeWeights } from '../fitting/store.js';
import { type Example, train } from '../fitting/train.js';
import { paint } from './painted.js';
import { fromPixels, type Picture, pick, shrink, swatch } from './picture.js';
import { SWATCHES } from './swatches.js';
import { type LabelledTexture, listTextures, readPixels, TEXTURE_SIDE } from './textures.js';
import { frame, viewOf } from './views.js';

const COUNTS = { photographed: 26_000, painted: 7000, flat: 9000 };
/** Three quarters of the textures are by one author, whose habits are not to be learnt. */
const COMMON_PACK = { name: 'ambientcg', keptShare: 0.4 };
/** The share of each answer that is spread over the wrong ones, since labels are not certain. */
const DOUBT = 0.04;

const [folder, leftOut] = process.argv.slice(2);
if (!folder) throw new Error('Name the folder of labelled textures: npm run fit:looks -- <folder>');
const random = createRandom('looks');
const textures = listTextures(folder);
const isScored = ({ pack, isKeptOut }: LabelledTexture): boolean => (leftOut ? pack === leftOut : isKeptOut);
const pictures = new Map<LabelledTexture, Picture[]>();
for (const texture of textures) {
  const picture = fromPixels(await readPixels(texture.path), TEXTURE_SIDE);
  const half = shrink(picture, TEXTURE_SIDE / 2);
  pictures.set(texture, [picture, picture, picture, half, half, shrink(half, TEXTURE_SIDE / 4)]);
}

const examples: Example[] = LOOKS.flatMap((look, number) => {
  const own = textures.filter((texture) => texture.look === look && !isScored(texture));
  function photograph(): Picture {
    const texture = pick(random, own);
    const isSkipped = texture.pack === COMMON_PACK.name && random() > COMMON_PACK.keptShare;
    return isSkipped ? photograph() : pick(random, pictures.get(texture) ?? []);
  }
  function flat(): Picture {
    const colour = swatch(random, SWATCHES[look]);
    return () => colour;
  }
  const answer = LOOKS.map((_, other) => (other === number ? 1 - DOUBT : 0) + DOUBT / LOOKS.length);
  const some = (count: number, make: () => Picture): Example[] =>
    Array.from({ length: count * FITTED_SHARES[look] }, () => ({
      features: finish(describePatch(viewOf(make(), random, make === flat))),
      answer,
    }));
  return [
    ...some(COUNTS.photographed, photograph),
    ...some(COUNTS.painted, () => paint(look, random)),
    ...some(COUNTS.flat, flat),
  ];
});

const stored = storeNetwork(
  train(examples, {
    widths: [112, 48, LOOKS.length],
    epochs: 24,
    noise: 0.15,
    decay: 0.08,
    random,
    slope: (outputs, answer) => outputs.set(softmax(outputs).map((chance, at) => chance - answer[at])),
  }),
);
if (!leftOut) writeWeights('src/library/surfaces/looks/classifier/weights.json', stored);

const run = createInference(readNetwork(stored));
const scored = textures.filter(isScored);
const right = scored.filter((texture) => {
  const [picture] = pictures.get(texture) ?? [];
  const chances = [...run(finish(describePatch(frame(picture, { u: 0, v: 0, side: 1, angle: 0 }))))];
  return LOOKS[chances.indexOf(Math.max(...chances))] === texture.look;
});
console.log(
  `${right.length} of ${scored.length} textures that were kept out are named right from one patch.`,
);
