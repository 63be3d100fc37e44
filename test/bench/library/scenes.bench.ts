// The whole tick in other authors' scenes, beside @iwsdk/locomotor's engine. SCENES=tokyo picks some by name.
import { Vector3 } from 'three';
import { corpus } from '../../support/corpus.js';
import { openModel } from '../../support/corpus-level.js';
import { CORPUS_SCENES } from '../../support/corpus-scenes.js';
import { bothEngines, walkLeg } from '../support/engines.js';
import { median, printTable, printTarget, sum } from '../support/report.js';

const LEGS = 12;
const LEG = { seconds: 2, metresPerSecond: 1.6 };
/** The first round is reported apart: it also classifies the floors' looks. */
const ROUNDS = 5;
/** The scale and start at which a walker fills the lanes of a doll's house, and one at which it fits. */
const DENSE = [
  [0.01, [1.4, -1.9, 1.6]],
  [0.01, [1.46, -1.96, -0.56]],
  [0.04, [5.84, -7.9, -2.25]],
];

async function measure(name, file, stated) {
  const level = await openModel(`${corpus}/${file}`, stated);
  const engines = await bothEngines(level);
  const legs = Array.from({ length: LEGS }, (_, leg) => ({
    from: new Vector3().copy(level.spawn.position),
    velocity: new Vector3().setFromCylindricalCoords(LEG.metresPerSecond, (2 * Math.PI * leg) / LEGS, 0),
    seconds: LEG.seconds,
  }));
  const times = engines.map(() => legs.map(() => []));
  for (let round = 0; round <= ROUNDS; round++) {
    legs.forEach((leg, at) => {
      for (const one of round % 2 ? [0, 1] : [1, 0])
        times[one][at].push(walkLeg(engines[one], leg).microseconds);
    });
  }
  engines[0].world.dispose();
  const typical = times.map((byLeg) => byLeg.map((rounds) => median(rounds.slice(1))));
  const [means, worsts] = [typical.map((all) => sum(all) / LEGS), typical.map((all) => Math.max(...all))];
  const pair = (values) => values.map((value) => Number(value.toPrecision(3))).join(' / ');
  return {
    Scene: name,
    'Mean µs': pair(means),
    Ratio: means[0] / means[1],
    'Worst leg': pair(worsts),
    'Its ratio': worsts[0] / worsts[1],
    'Worst first walk': Math.max(...times[0].map(([first]) => first)),
  };
}

if (corpus) {
  const tokyo = CORPUS_SCENES.find(({ name }) => name === 'littlest-tokyo');
  const cases = [
    ...DENSE.map(([scale, position]) => [
      `${tokyo.name}, ${scale}, (${position.join(', ')})`,
      tokyo.file,
      { scale, spawn: { position } },
    ]),
    ...CORPUS_SCENES.map(({ name, file }) => [name, file]),
  ].filter(([name]) => new RegExp(process.env.SCENES ?? '').test(name));
  // Warms up the compiler.
  await measure(...cases.at(-1));
  const rows = [];
  for (const one of cases) rows.push(await measure(...one));
  printTable(rows);
  const isDollsHouse = (row) => row.Scene.includes(', 0.01,');
  for (const [name, own, most] of [
    ['the scenes', rows.filter((row) => !isDollsHouse(row)), 1],
    ["the doll's house", rows.filter(isDollsHouse), 1.5],
  ]) {
    printTarget(`Highest ratio of means in ${name}`, Math.max(0, ...own.map((row) => row.Ratio)), most);
    printTarget('  and of worst legs', Math.max(0, ...own.map((row) => row['Its ratio'])), most);
  }
} else console.log('Skipped: FOOTFALL_CORPUS is not set.');
