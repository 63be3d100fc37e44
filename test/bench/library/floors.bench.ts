// How often a floor is named right. POINTS=<file> scores that file's points in place of the corpus.
import { listTextures } from '../../../src/tooling/looks/textures.js';
import { corpus } from '../../support/corpus.js';
import { namePoints, readPoints, scorePoints } from '../../support/floor-points.js';
import { nameTexture } from '../../support/texture-floors.js';
import { printTable } from '../support/report.js';

/** A row for each true surface, with what it was named, commonest first. */
function printConfusion(cases) {
  const rows = [...new Set(cases.map(({ truth }) => truth))].map((truth) => {
    const own = cases.filter((one) => one.truth === truth);
    const wrong = own.filter(({ isRight }) => !isRight).map(({ surface }) => surface ?? 'nothing');
    const counts = [...new Set(wrong)].map((name) => [name, wrong.filter((one) => one === name).length]);
    const mistakes = counts.sort((one, other) => other[1] - one[1]).map((pair) => pair.join(' '));
    return { Truth: truth, All: own.length, Right: own.length - wrong.length, Named: mistakes.join(', ') };
  });
  printTable(rows.sort((one, other) => other.All - one.All));
}

const { POINTS } = process.env;
const corpusFiles = corpus ? [`${corpus}/scenes/floors.tsv`, 'test/support/floor-points.tsv'] : [];
for (const path of POINTS ? [POINTS] : corpusFiles) {
  const named = await namePoints(readPoints(path), corpus ?? '.');
  const { stone, other } = scorePoints(named);
  console.log(`${path}: stone ${stone.join(' of ')}, others ${other.join(' of ')}\n`);
  printConfusion(named.map((one) => ({ ...one, truth: one.want.includes('stone') ? 'stone' : one.want[0] })));
  for (const { file, point, want, surface, source } of named.filter(({ isRight }) => !isRight))
    console.log(`${file} (${point}): ${surface} by ${source}, not ${want.join(' or ')}`);
}

if (corpus && !POINTS) {
  const cases = [];
  for (const { path, look, pack } of listTextures(`${corpus}/textures`).filter((one) => one.isKeptOut)) {
    const surface = await nameTexture(path);
    cases.push({ truth: look, pack, surface, isRight: surface === look });
  }
  for (const pack of new Set(cases.map((one) => one.pack))) {
    const own = cases.filter((one) => one.pack === pack);
    console.log(`${pack}: ${own.filter(({ isRight }) => isRight).length} of ${own.length}`);
  }
  printConfusion(cases);
}
