// Fits the classifier of looks: `npm run fit:looks -- <folder of textures> [pack]`.
// With a pack it fits without that pack, scores on it, and writes nothing.

import { createInference, readNetwork, softmax } from '../../library/core/network.js';
import { createRandom } from '../../library/core/random.js';
import { finish } from '../../library/core/slices.js';
import { LOOKS, TRAINING_PRIORS } from '../../library/surfaces/looks/classifier/classes.js';
import { describePatch } from '../../library/surfaces/looks/classifier/features.js';
import { storeNetwork, writeWeights } from '../fitting/store.js';
import { type TrainingExample, train } from '../fitting/train.js';
import { augment, cropPatch } from './augment.js';
import { paintFloor } from './painted.js';
import { SWATCHES } from './swatches.js';
import { type LabelledTexture, listTextures, readPixels, TEXTURE_SIDE } from './textures.js';
import { fromPixels, pick, randomColour, shrink, type TrainingImage } from './training-image.js';

const COUNTS = { photographed: 26_000, painted: 7000, flat: 9000 };
/** Three quarters of the textures are by one author, whose habits are not to be learnt. */
const COMMON_PACK = { name: 'ambientcg', keptFraction: 0.4 };
/** Label smoothing: the fraction of each target that is spread over the wrong classes, since labels are not certain. */
const LABEL_SMOOTHING = 0.04;

const [folder, leftOut] = process.argv.slice(2);
if (!folder) throw new Error('Name the folder of labelled textures: npm run fit:looks -- <folder>');
const random = createRandom('looks');
const textures = listTextures(folder);
const isScored = ({ pack, isKeptOut }: LabelledTexture): boolean => (leftOut ? pack === leftOut : isKeptOut);
const images = new Map<LabelledTexture, TrainingImage[]>();
for (const texture of textures) {
  const image = fromPixels(await readPixels(texture.path), TEXTURE_SIDE);
  const half = shrink(image, TEXTURE_SIDE / 2);
  images.set(texture, [image, image, image, half, half, shrink(half, TEXTURE_SIDE / 4)]);
}

const examples: TrainingExample[] = LOOKS.flatMap((look, index) => {
  const own = textures.filter((texture) => texture.look === look && !isScored(texture));
  function photograph(): TrainingImage {
    const texture = pick(random, own);
    const isSkipped = texture.pack === COMMON_PACK.name && random() > COMMON_PACK.keptFraction;
    return isSkipped ? photograph() : pick(random, images.get(texture) ?? []);
  }
  function flat(): TrainingImage {
    const colour = randomColour(random, SWATCHES[look]);
    return () => colour;
  }
  const target = LOOKS.map(
    (_, other) => (other === index ? 1 - LABEL_SMOOTHING : 0) + LABEL_SMOOTHING / LOOKS.length,
  );
  const some = (count: number, make: () => TrainingImage): TrainingExample[] =>
    Array.from({ length: count * TRAINING_PRIORS[look] }, () => ({
      features: finish(describePatch(augment(make(), random, make === flat))),
      target,
    }));
  return [
    ...some(COUNTS.photographed, photograph),
    ...some(COUNTS.painted, () => paintFloor(look, random)),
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
    lossGradient: (outputs, target) =>
      outputs.set(softmax(outputs).map((probability, at) => probability - target[at])),
  }),
);
if (!leftOut) writeWeights('src/library/surfaces/looks/classifier/weights.json', stored);

const infer = createInference(readNetwork(stored));
const scored = textures.filter(isScored);
const right = scored.filter((texture) => {
  const [image] = images.get(texture) ?? [];
  const scores = [...infer(finish(describePatch(cropPatch(image, { u: 0, v: 0, side: 1, angle: 0 }))))];
  return LOOKS[scores.indexOf(Math.max(...scores))] === texture.look;
});
console.log(
  `${right.length} of ${scored.length} textures that were kept out are named right from one patch.`,
);
