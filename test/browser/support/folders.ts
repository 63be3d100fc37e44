import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { held } from '../../sandbox/project/fixtures.js';

/** Writes files by their paths into a folder of the host's scratch space, and gives its path. */
export function writeFolder(browser, name, files) {
  const folder = join(browser.host.scratch, name);
  for (const { path, bytes } of held(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/** Picks loose files, by their names. */
export const pickFiles = (page, files) =>
  page.setInputFiles(
    '#pick-files',
    held(files).map(({ path, bytes }) => ({ name: path, mimeType: '', buffer: Buffer.from(bytes) })),
  );
