import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launch } from './browser.js';

/** A browser for the calling test file. Each test's pages are closed after it, and must have had no fault. */
export function useBrowser({ drawn = false } = {}) {
  const browser = {} as Awaited<ReturnType<typeof launch>>;
  beforeAll(async () => {
    Object.assign(browser, await launch(inject('host'), { drawn }));
  });
  afterEach(async () => {
    await browser.closePages();
    expect(browser.faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());
  return browser;
}
