import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { beforeAll } from 'vitest';
import { closeEditor, openEditor } from '../../browser/support/editor.js';
import { button, enterVr, until } from '../../browser/support/site.js';
import { steadyClock } from '../../browser/support/steady-clock.js';

export const frozen = (version, path) => fileURLToPath(new URL(`../${version}/${path}`, import.meta.url));

const STEADY_CLOCK = steadyClock(30);

/** Runs in the page. Fills its storage from a release's dumps. */
async function restore({ local, databases }) {
  for (const [key, value] of Object.entries(local)) localStorage.setItem(key, value as string);
  const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const revive = (value) => {
    if (Array.isArray(value)) return value.map(revive);
    if (!value || typeof value !== 'object') return value;
    if ('$undefined' in value) return undefined;
    if ('$map' in value) return new Map(revive(value.$map));
    if ('$bytes' in value) return bytesOf(value.$bytes);
    if ('$floats' in value) return new Float32Array(bytesOf(value.$floats).buffer);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, revive(inner)]));
  };
  for (const { name, version, stores } of databases) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const [storeName, records] of Object.entries<unknown[][]>(stores)) {
        const store = request.result.createObjectStore(storeName);
        for (const [key, value] of records) store.put(revive(value), key as string);
      }
    };
    await new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }));
    request.result.close();
  }
}

/** Today's site, as a release's checks drive it. All knowledge of today's menus belongs here. */
export function useSite(browser, version) {
  const dataUrl = (path = '') => `${browser.host.origin}/scratch/release-${version}/${path}`;

  beforeAll(() => {
    const served = join(browser.host.scratch, `release-${version}`);
    cpSync(frozen(version, 'data'), served, { recursive: true });
    const put = (path, bytes) => {
      mkdirSync(dirname(join(served, path)), { recursive: true });
      writeFileSync(join(served, path), bytes);
    };
    // One clip stands in for all that the bank names, so today's sounds are free to change.
    const standIn = readFileSync(frozen('0.1.0', 'data/yard/tap.wav'));
    for (const [clip] of readFileSync(join(served, 'bank.json'), 'utf8').matchAll(/[\w/-]+\.mp3/g)) {
      put(clip, standIn);
    }
    for (const [path, bytes] of Object.entries(unzipSync(readFileSync(join(served, 'export.zip'))))) {
      put(`export/${path}`, bytes);
    }
  });

  return {
    dataUrl,

    /**
     * Opens a query or an address in a fresh context. `levels` is a folder to serve as the bundled ones, and
     * `steady` hides the machine's stalls from the page.
     */
    async open(
      address,
      { localStorage: local = {}, work = undefined, levels = undefined, steady = false } = {},
    ) {
      const site = `${browser.host.origin}/site/`;
      const blank = browser.serve('blank.html', '<!doctype html>');
      const page = await browser.open(blank, {
        viewport: { width: 900, height: 700 },
        init: steady && STEADY_CLOCK,
      });
      // Work is stored by the site's address, whose port differs on every run.
      const databases = work ? JSON.parse(JSON.stringify(work.databases).replaceAll(work.site, site)) : [];
      await page.evaluate(restore, { local, databases });
      if (levels) {
        await page.route(`${site}levels/*.json`, (route) =>
          route.fulfill({ path: join(levels, basename(route.request().url())) }),
        );
      }
      await page.goto(new URL(address, site).href);
      await page.evaluate(() => window.footfall.ready);
      return page;
    },

    async start(page) {
      await button(page, 'Start').press('Enter');
      await until(page, () => !window.footfall.paused);
    },

    drop: (page, file) => page.setInputFiles('#pick-files', file),

    errors: async (page) => (await page.getByRole('alert').allTextContents()).filter(Boolean),

    levelList: (page) => page.locator('#level option').allTextContents(),

    /** What the menu shows for the setting that was stored as `key`, as text. */
    setting: (page, key) =>
      page
        .locator(`#setting-${key}`)
        .evaluate((input) => String(input.type === 'checkbox' ? input.checked : input.value)),

    /** The middle of a sound's pitch, as the sound board shows it. */
    async semitones(page, surface, kind) {
      await openEditor(page, 'Sounds');
      for (const name of [surface, kind]) await button(page, `Play ${name}`).click();
      const pitch = await page.getByLabel('Pitch', { exact: true }).inputValue();
      await closeEditor(page);
      return Number(pitch);
    },

    /** A saved design as the designer shows it, by the keys of a level file. */
    async design(page, name) {
      await openEditor(page, 'Sounds');
      await page.getByText('Surface designer', { exact: true }).click();
      await page.getByLabel('Working on').selectOption(name);
      const controls = await page
        .locator(':is(input, select)[id^=designer-]')
        .evaluateAll((all) =>
          all.map(({ id, type, value }) => [id, type === 'range' ? Number(value) : value]),
        );
      await page.getByLabel('Hear it on every floor').uncheck();
      await closeEditor(page);
      return Object.fromEntries(controls.map(([id, value]) => [id.replace('designer-', ''), value]));
    },

    /** Assigns a recording that is listed as still to assign, and gives the number of its clips. */
    async assignRecording(page, file, surface, kind) {
      const section = page.locator('#recordings');
      await section.waitFor();
      if (!(await section.evaluate(({ open }) => open))) await section.locator('summary').first().click();
      await section.getByRole('checkbox', { name: file }).check();
      await section.getByLabel('Surface to assign').selectOption(surface);
      await section.getByLabel('Kind to assign').selectOption(kind);
      await button(section, 'Assign').click();
      const summary = await section.getByText(new RegExp(`${surface} \\d+ ${kind}`)).textContent();
      return Number(/\d+/.exec(summary)[0]);
    },

    /** Plays the head trace that the page was opened with, to its end. */
    async replay(page) {
      const bar = page.getByRole('region', { name: 'Head trace' });
      await bar.getByText('Enter VR to replay').waitFor();
      await enterVr(page);
      await bar.getByText('Ended').waitFor();
    },
  };
}
