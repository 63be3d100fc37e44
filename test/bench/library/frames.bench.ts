// The worst frames of `footsteps.update`, in CPU time and with sound on, beside three's own `updateMatrixWorld`.
import { Box3, Vector3 } from 'three';
import { createWorld } from '../../../src/library/world/world.js';
import { corpus } from '../../support/corpus.js';
import { openModel } from '../../support/corpus-level.js';
import { CORPUS_SCENES } from '../../support/corpus-scenes.js';
import { withBrowser } from '../support/browser.js';
import { FRAME_SCENES } from '../support/frame-scenes.js';
import { median, printTable, printTarget, sum } from '../support/report.js';

const FRAMES = Number(process.env.FRAMES ?? 2000);
const SIZES = (process.env.SIZES ?? '1,10').split(',').map(Number);
const LEG = { ticks: 250, metresPerSecond: 1.4, turn: 2.4 };
const isWanted = (name) => new RegExp(process.env.SCENES ?? '').test(name);

/** A corpus scene at the size that the sandbox picks, and where a walker goes in it from its start. */
async function corpusRow({ name, file }) {
  const { root, spawn, surfaces, loaded } = await openModel(`${corpus}/${file}`);
  const world = await createWorld(root, { surfaces });
  const walker = world.addWalker({ position: spawn.position });
  const path = Array.from({ length: FRAMES }, (_, tick) => {
    const yaw = spawn.yaw + LEG.turn * Math.floor(tick / LEG.ticks);
    walker.move({ x: -LEG.metresPerSecond * Math.sin(yaw), z: -LEG.metresPerSecond * Math.cos(yaw) });
    world.step(1 / 60);
    return Object.values(walker.position);
  });
  world.dispose();
  const width = new Box3().setFromObject(loaded).getSize(new Vector3()).x;
  return { name, file, path, width, matrix: loaded.matrixWorld.toArray() };
}

/** The thread's own milliseconds between each stamp of this name and the next. */
function spansOf(events, name) {
  const stamps = events.filter((event) => event.name === 'TimeStamp').sort((a, b) => a.ts - b.ts);
  return stamps.flatMap(({ args, tts }, at) =>
    args.data.message === name ? (stamps[at + 1].tts - tts) / 1000 : [],
  );
}

async function measure(browser, row) {
  const page = await browser.openBare('test/bench/support/frames-page.ts');
  await page.route('**/draco/*', (route) =>
    route.fulfill({
      path: `node_modules/three/examples/jsm/libs/draco/gltf/${route.request().url().split('/').at(-1)}`,
    }),
  );
  await page.click('button');
  await page.evaluate(async (given) => {
    window.run = await lib.openApp(given);
  }, row);
  const chromium = page.context().browser();
  await chromium.startTracing(page, { categories: ['-*', 'devtools.timeline'] });
  const counts = await page.evaluate((frames) => run(frames), FRAMES);
  const { traceEvents } = JSON.parse(await chromium.stopTracing());
  await browser.closePages();
  const frames = spansOf(traceEvents, 'update');
  const sorted = frames.toSorted((a, b) => b - a);
  if (process.env.WORST)
    console.log(
      row.name,
      row.size,
      counts,
      sorted
        .slice(0, 8)
        .map((ms) => `${frames.indexOf(ms)}: ${ms}`)
        .join(', '),
    );
  return {
    Scene: row.name,
    Size: row.size,
    Mean: sum(frames) / frames.length,
    '99.9%': sorted[Math.floor(frames.length / 1000)],
    Worst: sorted[0],
    updateMatrixWorld: median(spansOf(traceEvents, 'peer')),
    'Load, ms': counts.loadMs,
    Steps: counts.steps,
    Sounded: counts.sounded,
  };
}

await withBrowser(async (browser) => {
  const rows = Object.keys(FRAME_SCENES)
    .filter((name) => isWanted(name) && (corpus || !name.includes('Knight')))
    .map((name) => ({ name }));
  for (const scene of corpus ? CORPUS_SCENES : [])
    if (isWanted(scene.name)) rows.push(await corpusRow(scene));
  const tokyo = rows.find(({ name }) => name === 'littlest-tokyo');
  if (tokyo) rows.push({ ...tokyo, name: 'littlest-tokyo arrives late', isLate: true });
  const results = [];
  for (const row of rows) for (const size of SIZES) results.push(await measure(browser, { ...row, size }));
  printTable(results);
  printTarget('Worst 99.9th percentile, ms', Math.max(...results.map((row) => row['99.9%'])), 2);
  printTarget('Worst frame, ms', Math.max(...results.map(({ Worst }) => Worst)), 8);
});
