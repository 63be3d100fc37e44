// What the rooms cost: a world's answers to the mixer beside one probe cast, and each reverb in Chromium.
import { Group } from 'three';
import { REVERB_PRESETS } from '../../../src/library/acoustics/acoustics.js';
import { createWorld } from '../../../src/library/entries/index.js';
import { launch } from '../../browser/support/browser.js';
import { startHost } from '../../browser/support/host.js';
import { box, build } from '../../sandbox/level/helpers.js';
import { median, printTable } from '../support/report.js';
import { rollingTerrain } from '../support/terrain.js';

const CALLS = 500;
const ROUNDS = 21;

const { root } = build({
  primitives: [box([0, -5, 0], [0.2, 20, 40])],
  areas: [box([0, 0, 0], [10, 8, 10], { reverb: 'hall' })],
});
const world = await createWorld(new Group().add(root, rollingTerrain(1e5)));
const probe = world.createProbe();
const [ears, seen, hidden] = [1, 4.8, -4].map((x) => ({ x, y: 4, z: 0 }));
const queries = Object.entries({
  'a probe cast': () => probe.cast(hidden, ears),
  '`roomsAt`, at an edge': () => world.acoustics.roomsAt(seen),
  '`occlusion`, in view': () => world.acoustics.occlusion(seen, ears),
  '`occlusion`, behind a wall': () => world.acoustics.occlusion(hidden, ears),
}).map(([name, call]) => ({ name, call, times: [] }));
for (let round = 0; round < ROUNDS; round++) {
  for (const { call, times } of queries) {
    const began = performance.now();
    for (let done = 0; done < CALLS; done++) call();
    times.push(((performance.now() - began) * 1000) / CALLS);
  }
}
printTable(queries.map(({ name, times }) => ({ 'On 100k triangles': name, 'µs a call': median(times) })));

/** Runs in the page: the longest hold-up while a reverb is made, then ten seconds of sound through it. */
async function measure(preset) {
  const context = new OfflineAudioContext(2, 480_000, 48_000);
  let [longest, last] = [0, performance.now()];
  const watch = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  });
  const reverb = window.lib.createReverb(context, preset);
  await reverb.ready;
  longest = Math.max(longest, performance.now() - last);
  clearInterval(watch);
  const source = new OscillatorNode(context);
  source.connect(reverb.input);
  reverb.output.connect(context.destination);
  source.start();
  const began = performance.now();
  await context.startRendering();
  return { longest, percent: (performance.now() - began) / 100 };
}

const { host, stop } = await startHost();
const browser = await launch(host);
try {
  const page = await browser.openBare('src/library/audio/reverb/reverb.ts');
  const rows = [];
  for (const preset of REVERB_PRESETS) {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await page.evaluate(measure, preset));
    rows.push({
      Reverb: preset,
      'Longest task to make, ms': median(runs.map(({ longest }) => longest)),
      '% of a core to run': median(runs.map(({ percent }) => percent)),
    });
  }
  printTable(rows);
} finally {
  await browser.close();
  stop();
}
