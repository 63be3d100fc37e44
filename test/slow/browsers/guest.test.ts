// Unlocking an app's context leans on what each browser remembers of a script's `suspend()`.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { buildForProduction } from '../../browser/support/host.js';
import { until } from '../../browser/support/site.js';
import { firefox } from './firefox.js';
import { usePage } from './use-page.js';
import { webkit } from './webkit.js';

const PAGE = `<button>Gesture</button><script type="module">
  import { createAudio } from './lib.js';
  const contexts = [new AudioContext(), new AudioContext()];
  contexts[1].suspend();
  const audios = await Promise.all(contexts.map(({ destination }) => createAudio({ destination, bank: '/sounds/bank.json' })));
  const heard = audios.map(() => 0);
  audios.forEach((audio, at) => audio.on('step', () => heard[at]++));
  setInterval(() => audios.forEach((audio) => audio.playStep('stone')), 100);
  Object.assign(window, { contexts, heard, faults: [] });
</script>`;

let address: string;
beforeAll(async () => {
  const { scratch, origin } = inject('host');
  const outDir = mkdtempSync(join(scratch, 'guest-'));
  const lib = { entry: 'src/library/entries/audio.ts', formats: ['es'], fileName: () => 'lib.js' };
  await buildForProduction({ configFile: false, publicDir: false, build: { outDir, lib } });
  writeFileSync(join(outDir, 'index.html'), PAGE);
  address = `${origin}/scratch/${basename(outDir)}/`;
});

describe.each([firefox, webkit])('$name', (browser) => {
  const page = usePage(browser);

  test("a gesture unlocks the app's context, unless the app suspended it", async () => {
    await page.goto(address);
    await until(page, () => Boolean(window.heard));
    await page.click('button');
    await until(page, () => heard[0] >= 3);
    expect(await page.evaluate(() => [contexts[1].state, heard[1]])).toEqual(['suspended', 0]);
  });
});
