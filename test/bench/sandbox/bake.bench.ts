// How much of each corpus scene's floor sounds the same once baked, with guesses off, and what the bake costs.
import { readdirSync } from 'node:fs';
import { bakeCorpusScene } from '../../support/baking.js';
import { corpus } from '../../support/corpus.js';
import { printTable } from '../support/report.js';

const POINTS = 2000;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

const paths = (corpus ? ['levels', 'scenes', 'more-scenes'] : []).flatMap((folder) =>
  readdirSync(`${corpus}/${folder}`, { recursive: true })
    .filter((path) => /\.gl(b|tf)$/.test(path))
    .map((path) => `${folder}/${path}`),
);
const rows = [];
for (const path of paths) {
  const { report, seconds, agreement } = await bakeCorpusScene(`${corpus}/${path}`, POINTS);
  rows.push({
    Scene: path.split('/')[1],
    Sandbox: percent(agreement.sandbox),
    'Plain app': percent(agreement.app),
    'Tags alone': percent(agreement.tags),
    Stated: percent(agreement.stated),
    Primitives: `${report.primitives.before} to ${report.primitives.after}`,
    Seconds: seconds.toFixed(1),
  });
}
if (corpus) printTable(rows);
else console.log('This needs FOOTFALL_CORPUS.');
