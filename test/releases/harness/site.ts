import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll } from 'vitest';
import { button, until } from '../../browser/support/site.js';

export const frozen = (version, path) => fileURLToPath(new URL(`../${version}/${path}`, import.meta.url));

/** Runs in the page. Fills its storage from a release's dumps. */
async function restore({ local, databases }) {
  for (const [key, value] of Object.entries(local)) localStorage.setItem(key, value as string);
  const revive = (value) => {
    if (Array.isArray(value)) return value.map(revive);
    if (!value || typeof value !== 'object') return value;
    if ('$undefined' in value) return undefined;
    if ('$map' in value) return new Map(revive(value.$map));
    if ('$bytes' in value) return Uint8Array.from(atob(value.$bytes), (char) => char.charCodeAt(0));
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
    // One clip stands in for all that the bank names, so today's sounds are free to change.
    for (const [clip] of readFileSync(join(served, 'bank.json'), 'utf8').matchAll(/[\w/-]+\.mp3/g)) {
      mkdirSync(dirname(join(served, clip)), { recursive: true });
      cpSync(join(served, 'yard/tap.wav'), join(served, clip));
    }
  });

  return {
    dataUrl,

    /** Opens a query or an address in a fresh context. `levels` is a folder to serve as the bundled ones. */
    async open(address, { localStorage: local = {}, work = undefined, levels = undefined } = {}) {
      const site = `${browser.host.origin}/site/`;
      const blank = browser.serve('blank.html', '<!doctype html>');
      const page = await browser.open(blank, { viewport: { width: 900, height: 700 } });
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
      await button(page, 'Inspector').click();
      await page.getByText('Sound board', { exact: true }).click();
      await button(page, `Play ${surface} ${kind}`).click();
      const pitch = await page.getByLabel('Pitch', { exact: true }).inputValue();
      await page.keyboard.press('Escape');
      return Number(pitch);
    },
  };
}
