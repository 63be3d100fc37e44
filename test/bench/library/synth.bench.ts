// What rendering a clip costs, beside coding the same clip as MP3.

import { SOUND_KINDS } from '../../../src/library/audio/bank/bank.js';
import { GAITS } from '../../../src/library/audio/synth/gaits.js';
import { RECIPES } from '../../../src/library/audio/synth/recipes/index.js';
import { renderStep } from '../../../src/library/audio/synth/render-step.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { FOOTWEAR } from '../../../src/library/surfaces/wearer.js';
import { encodeMp3 } from '../../../src/tooling/synth/encode-mp3.js';
import { printTable, printTarget } from '../support/report.js';

const rows = [];
for (const surface of SURFACES) {
  const jobs = SOUND_KINDS.flatMap((kind) => Array(GAITS[kind].variantCount).fill(kind));
  const began = performance.now();
  const clips = jobs.map((kind, at) =>
    renderStep(RECIPES[surface], GAITS[kind], `bench/${at}`, { footwear: FOOTWEAR[at % 5], weight: 90 }),
  );
  const rendered = performance.now();
  for (const clip of clips) await encodeMp3(clip);
  const [ours, peer] = [rendered - began, performance.now() - rendered].map((time) => time / jobs.length);
  rows.push({ Surface: surface, 'Rendering, ms': ours, 'Coding, ms': peer });
}
printTable(rows);
printTarget('A clip, mean ms', rows.reduce((sum, row) => sum + row['Rendering, ms'], 0) / rows.length, 15);
