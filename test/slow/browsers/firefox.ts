import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findProgram } from './desktop.js';

const PREFERENCES = {
  'webgl.force-enabled': true,
  // Audio stays locked until a gesture, as it does for users.
  'media.autoplay.default': 1,
  // The tests name only 127.0.0.1, and Firefox has no business elsewhere.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'toolkit.telemetry.enabled': false,
};

const find = () => findProgram('firefox-esr') ?? findProgram('firefox');

/** Firefox, over WebDriver BiDi. */
export const firefox = {
  name: 'Firefox',
  missing: () => (find() ? [] : ['firefox-esr']),
  async launch({ env }) {
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: find(),
      // Headless Firefox has no WebGL 2.
      headless: false,
      env,
      userDataDir: join(env.HOME, 'firefox'),
      extraPrefsFirefox: PREFERENCES,
      defaultViewport: { width: 500, height: 400 },
      timeout: 120_000,
    });
    const [page] = await browser.pages();
    return {
      goto: (url) => page.goto(url, { timeout: 120_000 }),
      run: (expression) => page.evaluate(expression),
      click: (selector) => page.click(selector),
      keyDown: (key) => page.keyboard.down(key),
      keyUp: (key) => page.keyboard.up(key),
      close: () => browser.close(),
    };
  },
};
