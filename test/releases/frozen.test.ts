import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const LIST = 'SHA256SUMS';
/** The checksum of each release's list, so that writing the list again is noticed too. */
const RELEASES = {
  '0.1.0': 'ba954080131d8f064658aa0f8940d88279af1a645c28b1df73c991ed6dfca4aa',
  '0.1.0-9549d9f': 'dbba57e80b7d5d6cf7598b34d624bd373dcf940f2506ef078a653245a6362b78',
};

test.each(Object.entries(RELEASES))('the files of %s are as they were frozen', (version, listSum) => {
  const folder = fileURLToPath(new URL(version, import.meta.url));
  const sumOf = (path) =>
    createHash('sha256')
      .update(readFileSync(join(folder, path)))
      .digest('hex');
  const found = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path !== LIST && statSync(join(folder, path)).isFile())
    .map((path) => `${sumOf(path)}  ${path.replaceAll('\\', '/')}`);
  const listed = readFileSync(join(folder, LIST), 'utf8').trimEnd().split('\n');
  expect(found.sort()).toEqual(listed.sort());
  expect(sumOf(LIST)).toBe(listSum);
});
