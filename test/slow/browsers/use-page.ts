import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, inject } from 'vitest';
import { createDesktop, DESKTOP_PROGRAMS, findProgram, waitFor } from './desktop.js';

const SCRIPTS = [
  'test/slow/browsers/faults-in-page.js',
  'test/browser/support/recorder-in-page.js',
  'test/browser/support/undrawn-in-page.js',
];

/** A copy of the built site with the tests' scripts in it, as classic WebDriver cannot add them at load. */
function copySite({ site, scratch, origin }) {
  const folder = mkdtempSync(join(scratch, 'copy-'));
  cpSync(site, folder, { recursive: true });
  for (const path of SCRIPTS) cpSync(path, join(folder, basename(path)));
  const tags = SCRIPTS.map((path) => `<script src="${basename(path)}"></script>`).join('');
  const index = join(folder, 'index.html');
  writeFileSync(index, readFileSync(index, 'utf8').replace('<script', `${tags}<script`));
  return { folder, url: `${origin}/scratch/${basename(folder)}/` };
}

/**
 * One page of `browser` for the calling suite, with as much of Playwright's as the recording helpers use.
 * Where a program is missing the tests are skipped, except in CI.
 */
export function usePage(browser) {
  const missing = [...browser.missing(), ...DESKTOP_PROGRAMS.filter((name) => !findProgram(name))];
  const lack = `${browser.name} needs ${missing.join(', ')}. .ci/run lists the Debian packages.`;
  let [desktop, driver, site] = [];

  beforeAll(async () => {
    if (missing.length > 0) {
      if (process.env.CI) throw new Error(lack);
      return console.warn(`Skipped: ${lack}`);
    }
    site = copySite(inject('host'));
    desktop = createDesktop();
    await desktop.start();
    driver = await browser.launch(desktop);
  });
  beforeEach(({ skip }) => skip(missing.length > 0, lack));
  afterEach(async () => {
    if (driver) expect(await driver.run('window.faults.splice(0)')).toEqual([]);
  });
  afterAll(async () => {
    try {
      await driver?.close();
    } finally {
      await desktop?.stop();
    }
  });

  const evaluate = (script, argument = undefined) => driver.run(`(${script})(${JSON.stringify(argument)})`);
  return {
    evaluate,
    waitForFunction: (script, argument) =>
      waitFor(
        () => evaluate(script, argument),
        () => `${script} in ${browser.name}`,
      ),
    /** Goes to an address, which may be relative to the site. */
    goto: (address) => driver.goto(new URL(address, site.url).href),
    click: (selector) => driver.click(selector),
    keyboard: { down: (key) => driver.keyDown(key), up: (key) => driver.keyUp(key) },
    /** Serves a file beside the site, and returns its URL. */
    serve(name, content) {
      writeFileSync(join(site.folder, name), content);
      return site.url + name;
    },
  };
}
