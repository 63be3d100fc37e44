import { describe } from 'vitest';
import { checkPackage } from '../releases/0.1.0/checks/package.js';
import { checkSandbox } from '../releases/0.1.0/checks/sandbox.js';
import { checkPackage as checkLaterPackage } from '../releases/0.1.0-9549d9f/checks/package.js';
import { checkSandbox as checkLaterSandbox } from '../releases/0.1.0-9549d9f/checks/sandbox.js';
import { useApp } from '../releases/harness/app.js';
import { useSite } from '../releases/harness/site.js';
import { useBrowser } from './support/use-browser.js';

const browser = useBrowser();

describe('0.1.0', () => {
  const site = useSite(browser, '0.1.0');
  describe('sandbox', () => checkSandbox(site));
  describe('package', () => checkPackage(useApp(browser, site, '0.1.0')));
});

describe('0.1.0-9549d9f', () => {
  const site = useSite(browser, '0.1.0-9549d9f');
  describe('sandbox', () => checkLaterSandbox(site));
  describe('package', () => checkLaterPackage(useApp(browser, site, '0.1.0-9549d9f')));
});
