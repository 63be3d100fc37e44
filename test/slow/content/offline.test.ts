import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sealSite } from '../../../src/tooling/plugins/offline-plugin.js';
import { serveFolders } from '../../browser/support/host.js';
import { enterVr, stick, stripLevel, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();

/** A copy of the built site with one more level, `strip`, and one more script, both named by `surface`. */
function deploy(surface, site = mkdtempSync(join(browser.host.scratch, 'deployed-'))) {
  cpSync(browser.host.site, site, { recursive: true });
  writeFileSync(join(site, 'levels/strip.json'), stripLevel([surface], 30));
  writeFileSync(join(site, `assets/${surface}.js`), `export default '${surface}';`);
  sealSite(site);
  return site;
}

async function serve(mounts) {
  const server = await serveFolders(mounts);
  onTestFinished(server.close);
  return server;
}

const underfoot = (page) =>
  page.evaluate(async () => {
    await window.footfall.ready;
    return window.footfall.world.surfaceAt(window.footfall.walker.position).surface;
  });
const stored = (page) => until(page, () => navigator.serviceWorker.controller?.state === 'activated');
const builds = (page) =>
  page.evaluate(async () => (await caches.keys()).filter((name) => name.includes(' build ')));
const read = (page, path) => page.evaluate(async (path) => (await fetch(path)).text(), path);
const eventually = (value) => expect.poll(value, { timeout: 60_000 });

test('after one idle visit the whole site works with the server stopped', async () => {
  const site = deploy('wood');
  writeFileSync(join(site, 'levels/mine.json'), stripLevel(['snow']));
  const server = await serve({ '/a/b/': site });
  const options = { serviceWorkers: 'allow', headset: true };
  const page = await browser.open(`${server.origin}/a/b/?level=levels/mine.json`, options);
  expect(await underfoot(page)).toBe('snow');
  await stored(page);
  server.close();

  await page.goto(`${server.origin}/a/b/index.html?level=strip&any=thing`);
  expect(await underfoot(page)).toBe('wood');
  const files = readdirSync(browser.host.site, { recursive: true }).filter((path) => /\/.*\.\w+$/.test(path));
  expect(files).toEqual(expect.arrayContaining(['levels/station.json', 'sounds/bank.json']));
  const sizeOf = async (path) => (await (await fetch(path)).arrayBuffer()).byteLength;
  expect(await page.evaluate(`Promise.all(${JSON.stringify(files)}.map(${sizeOf}))`)).toEqual(
    files.map((path) => readFileSync(join(site, path)).length),
  );
  await expect(read(page, 'levels/mine.json')).rejects.toThrow('Failed to fetch');

  await enterVr(page);
  await until(page, () => window.footfall.audio);
  await page.evaluate(
    () => void window.footfall.audio.on('step', () => Object.assign(window, { heard: true })),
  );
  await stick(page, 'left', 0, -1);
  await until(page, () => window.heard);
  expect((await page.getByRole('alert').allTextContents()).join('')).toBe('');
});

test('a new deployment shows on the next load, and spares open pages and a neighbour', async () => {
  const site = deploy('wood');
  const server = await serve({ '/a/': site });
  const old = await browser.open(`${server.origin}/a/?level=strip`, { serviceWorkers: 'allow' });
  const neighbour = `footfall ${server.origin}/a/b/ build 0`;
  await old.evaluate((name) => void caches.open(name), neighbour);
  await stored(old);
  const before = await builds(old);

  renameSync(site, `${site}-gone`);
  deploy('metal', site);
  const page = await old.context().newPage();
  await page.goto(old.url());
  expect(await underfoot(page)).toBe('metal');
  await eventually(() =>
    page.evaluate(async () => {
      const { installing, waiting } = await navigator.serviceWorker.ready;
      return !installing && !waiting && Boolean(await caches.match('assets/metal.js'));
    }),
  ).toBe(true);
  expect(await read(old, 'levels/strip.json')).toContain('wood');
  expect(await read(old, 'assets/wood.js')).toContain('wood');

  await old.close();
  server.close();
  await page.reload();
  expect(await underfoot(page)).toBe('metal');
  await eventually(async () => (await builds(page)).filter((name) => before.includes(name))).toEqual([
    neighbour,
  ]);
  expect(await builds(page)).toHaveLength(2);
});
