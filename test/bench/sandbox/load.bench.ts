// Opening the built page on small and large levels: time, memory, and the longest main-thread tasks.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { chromium } from 'playwright-core';
import { ARGS } from '../../browser/support/browser.js';
import { startHost } from '../../browser/support/host.js';
import { stripLevel, until } from '../../browser/support/site.js';
import { printTable, printTarget, sum } from '../support/report.js';
import { rollingTerrain } from '../support/terrain.js';
import { readMainThread, TRACE_CATEGORIES } from '../support/trace.js';

const RUNS = Number(process.env.RUNS ?? 1);
const LONG_TASK_MS = 100;
/** Tasks near the limit are listed too. */
const LISTED_CPU_MS = 60;

function terrainGlb(triangles) {
  const { attributes, index } = rollingTerrain(triangles).geometry;
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, { array }) => document.createAccessor('', buffer).setType(type).setArray(array);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', attributes.position))
    .setAttribute('NORMAL', accessor('VEC3', attributes.normal))
    .setIndices(accessor('SCALAR', index))
    .setMaterial(document.createMaterial('grass').setMetallicFactor(0));
  document
    .createScene()
    .addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  return new NodeIO().writeBinary(document);
}

/** From navigation to the first picture, in a new browser, so that nothing is cached. */
async function measure(query) {
  const browser = await chromium.launch({ executablePath: host.executablePath, args: ARGS });
  try {
    const page = await browser.newPage({ viewport: { width: 400, height: 300 } });
    await browser.startTracing(page, { categories: TRACE_CATEGORIES });
    await page.goto(`${host.origin}/site/${query}`);
    const walkable = await page.evaluate(() =>
      footfall.ready.then(() => performance.mark('walkable').startTime),
    );
    const drawn = await until(page, () => footfall.renderer.info.render.triangles > 0 && performance.now());
    const { pid, tasks } = readMainThread(await browser.stopTracing(), 'walkable');
    await page.requestGC();
    const megabytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
    return { walkable, drawn: await drawn.jsonValue(), megabytes, tasks };
  } finally {
    await browser.close();
  }
}

function served(name, content) {
  writeFileSync(join(host.scratch, name), content);
  return `?level=/scratch/${name}`;
}

// Unminified, so that the profiler knows the functions' names.
const { host, stop } = await startHost({ minify: false });
try {
  const queries = {
    tiny: served('tiny.json', stripLevel(['wood'])),
    garden: '',
    '100k': served('100k.glb', await terrainGlb(1e5)),
    '1M': served('1M.glb', await terrainGlb(1e6)),
  };
  const runs = Object.fromEntries(Object.keys(queries).map((level) => [level, []]));
  for (let run = 0; run < RUNS; run++) {
    for (const [level, query] of Object.entries(queries)) runs[level].push(await measure(query));
  }
  const least = (level, read) => Math.min(...runs[level].map(read));
  const longest = ({ tasks }) => Math.max(...tasks.map((task) => task.cpu));
  console.log(`The least of RUNS=${RUNS}, with the profiler on. Memory is the page's whole process.\n`);
  printTable(
    Object.keys(runs).map((level) => ({
      level,
      'walkable, ms': least(level, (run) => run.walkable),
      'drawn, ms': least(level, (run) => run.drawn),
      'main thread, CPU ms': least(level, ({ tasks }) => sum(tasks.map((task) => task.cpu))),
      'longest task, CPU ms': least(level, longest),
      'memory, MB': least(level, (run) => run.megabytes),
    })),
  );

  const top = (shares) =>
    Object.entries(shares)
      .sort((a, b) => b[1] - a[1])
      .slice(0, 3)
      .map(([name, ms]) => `${name || 'anonymous'} ${Math.round(ms)}`)
      .join(', ');
  const longTasks = Object.entries(runs).flatMap(([level, all]) =>
    all
      .find((run) => longest(run) === least(level, longest))
      .tasks.filter((task) => task.cpu > LISTED_CPU_MS)
      .map(({ wall, cpu, owners, steps, calls }) => ({
        level,
        'task, ms': wall,
        'CPU ms': cpu,
        whose: top(owners),
        what: top(steps),
        calls: top(calls),
      })),
  );
  console.log(
    `Tasks over ${LISTED_CPU_MS} ms of CPU. Time beyond that is spent waiting: for the GPU driver, the audio`,
  );
  console.log(
    'device or a free core. The profiler charges most such waits to the script that made the call.\n',
  );
  if (longTasks.length > 0) printTable(longTasks);

  for (const [name, read] of Object.entries({
    'Load time': (run) => run.drawn,
    Memory: (run) => run.megabytes,
  })) {
    const [tiny, small, large] = ['tiny', '100k', '1M'].map((level) => least(level, read));
    printTarget(`${name}, 1M over 100k`, large / small, 12);
    console.log(`  beyond the tiny level's: ${Math.round(large - tiny)} and ${Math.round(small - tiny)}`);
  }
  printTarget("Longest task at 1M, whoever's it is, in CPU ms", least('1M', longest), LONG_TASK_MS);
} finally {
  stop();
}
