import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findChromium } from '../browser/support/find-chromium.js';

function machine({ files = [], installs = [], env = {}, isRoot = false }) {
  const commands = [];
  const run = (command) => {
    commands.push(command);
    files.push(...installs);
  };
  return { env, isRoot, commands, run, exists: (path) => files.includes(path) };
}

test('CHROME_BIN comes first, then PATH, then the usual places', () => {
  const files = ['/mine/chrome', join('/bin', 'google-chrome'), '/usr/bin/chromium'];
  expect(findChromium(machine({ files, env: { CHROME_BIN: files[0], PATH: '/bin' } }))).toBe(files[0]);
  expect(findChromium(machine({ files, env: { PATH: '/bin' } }))).toBe(files[1]);
  expect(findChromium(machine({ files }))).toBe(files[2]);
});

test('a wrong CHROME_BIN is named', () => {
  expect(() => findChromium(machine({ env: { CHROME_BIN: '/typo' } }))).toThrow('CHROME_BIN is /typo');
});

test("root gets Debian's package", () => {
  const root = machine({ files: ['/usr/bin/apt-get'], installs: ['/usr/bin/chromium'], isRoot: true });
  expect(findChromium(root)).toBe('/usr/bin/chromium');
  expect(root.commands).toEqual([expect.stringContaining('apt-get install')]);
});

test("others try Playwright's, and are told what to do when that fails", () => {
  const user = machine({ files: ['/usr/bin/apt-get'] });
  expect(() => findChromium(user)).toThrow('CHROME_BIN');
  expect(user.commands).toEqual([expect.stringContaining('playwright-core install')]);
});
