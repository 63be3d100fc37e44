import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

function usualPlaces(env) {
  return [
    '/usr/bin/chromium',
    '/snap/bin/chromium',
    '/opt/google/chrome/chrome',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    chromium.executablePath(),
  ];
}

const thisMachine = {
  env: process.env,
  isRoot: process.getuid?.() === 0,
  exists: existsSync,
  run: (command) => spawnSync(command, { shell: true, stdio: 'inherit' }),
};

/** The path of Chromium or Chrome, installing one if there is none. */
export function findChromium({ env, isRoot, exists, run } = thisMachine) {
  if (env.CHROME_BIN) {
    if (exists(env.CHROME_BIN)) return env.CHROME_BIN;
    throw new Error(`CHROME_BIN is ${env.CHROME_BIN}, and no such file exists. Correct it or unset it.`);
  }
  const onPath = (env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const look = () => [...onPath, ...usualPlaces(env)].find((path) => exists(path));
  if (!look() && isRoot && exists('/usr/bin/apt-get')) {
    run(
      'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium',
    );
  }
  if (!look()) run('npx playwright-core install --no-shell chromium');
  const found = look();
  if (found) return found;
  throw new Error(
    'The browser tests need Chromium or Chrome, and none could be installed. Install one and put it on ' +
      'PATH or in CHROME_BIN, or run `npm run test:unit`, which needs no browser.',
  );
}
