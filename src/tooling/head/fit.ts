// Fits the network that foretells real steps: `npm run fit:head -- <folder of traces>`.
// With `--score <score-steps.mjs>` it fits once without each person, scores on that person, and writes nothing.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { type Network, readNetwork, type StoredNetwork } from '../../library/core/network.js';
import { createRandom } from '../../library/core/random.js';
import { OUTPUT } from '../../library/steps/head/outputs.js';
import { storeNetwork, writeWeights } from '../fitting/store.js';
import { train } from '../fitting/train.js';
import { type Clip, readClips } from './clip.js';
import { makeExamples } from './examples.js';
import { correlate, forcesOf } from './forces.js';
import { PLAYBACKS, stepsOf } from './play.js';

const EXAMPLES = 500_000;
/** How much each output counts in the loss. */
const IMPORTANCE = [1, 0.5, 0.5, 0.4, 1];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { score: { type: 'string' } } });
const [folder] = positionals;
if (!folder) throw new Error('Name the folder of head traces: npm run fit:head -- <folder>');
const clips = readClips(folder);
const examples = makeExamples(clips, EXAMPLES);

function fitWithout(person?: string): StoredNetwork {
  const network = train(
    examples.filter(({ subject }) => subject !== person),
    {
      widths: [72, 40, IMPORTANCE.length],
      epochs: 5,
      noise: 0.3,
      decay: 0.02,
      random: createRandom('head'),
      slope(outputs, answer) {
        for (let at = 0; at < outputs.length; at++) {
          const said = at === OUTPUT.impact ? outputs[at] : 1 / (1 + Math.exp(-outputs[at]));
          outputs[at] = IMPORTANCE[at] * (said - answer[at]) || 0;
        }
      },
    },
  );
  return storeNetwork(network);
}

if (values.score) {
  const { score } = await import(pathToFileURL(resolve(values.score)).href);
  const networks: Record<string, Network> = {};
  for (const { subject } of clips) networks[subject] ??= readNetwork(fitWithout(subject));
  const pairs = clips.flatMap((clip) => forcesOf(clip, networks[clip.subject]));
  console.log(`Intensity correlates ${correlate(pairs).toFixed(2)} with the landing that follows.`);
  for (const playback of PLAYBACKS) {
    const figures = await score(folder, (clip: Clip) => stepsOf(clip, networks[clip.subject], playback));
    console.log(JSON.stringify({ ...playback, ...figures }));
  }
} else writeWeights('src/library/steps/head/weights.json', fitWithout());
