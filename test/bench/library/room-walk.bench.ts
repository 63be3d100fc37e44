// A recorded walk indoors, with and without the room, scored by the corpus's `tools/listen`. It needs numpy and ffmpeg.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeWav } from '../../../src/library/audio/signal/encode-wav.js';
import { SAMPLE_RATE } from '../../../src/library/audio/signal/signal.js';
import { listenFor, record } from '../../browser/support/recording.js';
import { openLevel, start, until } from '../../browser/support/site.js';
import { box } from '../../sandbox/level/helpers.js';
import { corpus } from '../../support/corpus.js';
import { withBrowser } from '../support/browser.js';
import { printTable } from '../support/report.js';

const SECONDS = 16;
const HALL = [
  ...[-0.2, 6].map((y) => [
    [0, y, 0],
    [16, 0.2, 12],
  ]),
  ...[-8, 8].map((x) => [
    [x, 0, 0],
    [0.2, 6, 12],
  ]),
  ...[-6, 6].map((z) => [
    [0, 0, z],
    [16, 6, 0.2],
  ]),
].map(([position, size]) => box(position, size, { surface: 'stone' }));

function scoreOf({ mono, rate }) {
  const folder = mkdtempSync(join(tmpdir(), 'footfall-'));
  const file = join(folder, 'walk.wav');
  const wav = Buffer.from(encodeWav(mono));
  if (rate !== SAMPLE_RATE) wav.writeUInt32LE(rate, 24);
  writeFileSync(file, wav);
  const said = execFileSync(process.env.PYTHON ?? 'python3', [`${corpus}/tools/listen`, '--file', file]);
  rmSync(folder, { recursive: true });
  return Number(/mean ([\d.]+)/.exec(said)[1]);
}

await withBrowser(async (browser) => {
  const hall = JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, primitives: HALL });
  const levels = {
    'pc-vr-gallery': '/corpus/scenes/pc-vr-gallery/vr-gallery.glb',
    'bare stone hall': browser.serve('hall.json', hall),
  };
  const rows = [];
  for (const [name, level] of corpus ? Object.entries(levels) : []) {
    const page = await openLevel(browser, level);
    await start(page);
    await until(page, () => window.footfall.audio);
    await page.evaluate(() => {
      const { walker, world } = window.footfall;
      setInterval(() => walker.move({ x: 1.4 * Math.cos(world.time), z: 1.4 * Math.sin(world.time) }), 30);
    });
    const decay = await page.evaluate(() =>
      window.footfall.world.acoustics.decayAt(window.footfall.walker.position),
    );
    const row = { Level: name, 'Decay, s': decay };
    for (const [title, roomAmount] of Object.entries({ Dry: 0, 'With the room': 1 })) {
      await page.evaluate(
        (roomAmount) => void Object.assign(window.footfall.audio, { roomAmount }),
        roomAmount,
      );
      await listenFor(page, 3);
      row[title] = scoreOf(await record(page, () => listenFor(page, SECONDS)));
    }
    rows.push({ ...row, Surface: await page.evaluate(() => window.steps.at(-1).surface) });
    await browser.closePages();
  }
  if (rows.length > 0) printTable(rows);
});
