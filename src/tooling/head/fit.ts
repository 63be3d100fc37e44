// Fits the network that predicts real steps: `npm run fit:head -- <folders of traces>`.
// With `--score <score-steps.mjs>` it fits once without each person, scores on that person, and writes nothing.
//
// Manifest. Besides those folders and generated motion, the detector's thresholds were chosen on these takes of the CMU Graphics Lab
// Motion Capture Database (mocap.cs.cmu.edu), which may be copied, modified and used in commercial products: 02_01, 02_02, 02_05, 02_06,
// 02_08, 02_09, 05_01, 05_02, 05_09, 05_12, 05_18, 09_12, 14_02, 14_07 to 14_09, 14_15, 14_17 to 14_19, 17_03, 17_10, 35_01, 127_04,
// 127_05, 127_19, 127_20 and 135_05.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { type Network, readNetwork, type StoredNetwork } from '../../library/core/network.js';
import { createRandom } from '../../library/core/random.js';
import { OUTPUT } from '../../library/steps/head/outputs.js';
import { storeNetwork, writeWeights } from '../fitting/store.js';
import { train } from '../fitting/train.js';
import { makeExamples } from './examples.js';
import { correlate, intensityPairsOf } from './intensities.js';
import { FRAME_TIMINGS, stepsOf } from './play.js';
import { readTraces, type TraceFile } from './trace-file.js';

const EXAMPLES = 650_000;
/** How much each output counts in the loss. */
const LOSS_WEIGHTS = [2, 0.5, 0.3, 0.4, 0.7, 0.6];

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { score: { type: 'string' } },
});
if (folders.length === 0) throw new Error('Name the folders of head traces: npm run fit:head -- <folders>');
const traces = folders.flatMap(readTraces);
const examples = makeExamples(traces, EXAMPLES);

function fitWithout(person?: string): StoredNetwork {
  const network = train(
    examples.filter(({ subject }) => subject !== person),
    {
      widths: [72, 40, LOSS_WEIGHTS.length],
      epochs: 8,
      noise: 0.35,
      decay: 0.02,
      random: createRandom('head'),
      lossGradient(outputs, target) {
        for (let at = 0; at < outputs.length; at++) {
          const predicted = at === OUTPUT.impact ? outputs[at] : 1 / (1 + Math.exp(-outputs[at]));
          outputs[at] = LOSS_WEIGHTS[at] * (predicted - target[at]) || 0;
        }
      },
    },
  );
  return storeNetwork(network);
}

if (values.score) {
  const { score } = await import(pathToFileURL(resolve(values.score)).href);
  const networks: Record<string, Network> = {};
  for (const { subject } of traces) networks[subject] ??= readNetwork(fitWithout(subject));
  const pairs = traces.flatMap((trace) => intensityPairsOf(trace, networks[trace.subject]));
  console.log(`Intensity correlates ${correlate(pairs).toFixed(2)} with the landing that follows.`);
  for (const folder of folders)
    for (const inPlace of [false, true])
      for (const timing of FRAME_TIMINGS) {
        const figures = await score(folder, (trace: TraceFile) =>
          stepsOf(trace, timing, { inPlace, network: networks[trace.subject] }),
        );
        console.log(JSON.stringify({ folder, inPlace, ...timing, ...figures }));
      }
} else writeWeights('src/library/steps/head/weights.json', fitWithout());
