import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parseOptions } from '../../../src/tooling/synth/parse-options.js';
import { writeBank } from '../../../src/tooling/synth/write-bank.js';

const root = mkdtempSync(join(tmpdir(), 'footfall-sounds-'));
afterAll(() => rmSync(root, { recursive: true }));

async function generate(folder, ...args) {
  await writeBank(parseOptions(['--out', join(root, folder), ...args]));
  return (path) => readFileSync(join(root, folder, path));
}

let tile: (path: string) => Buffer;
let grown: typeof tile;
beforeAll(async () => {
  tile = await generate('tile', '--surface', 'tile');
  await generate('grown', '--surface', 'stone');
  grown = await generate('grown', '--surface', 'tile');
}, 120_000);

it('writes the same bytes for a seed, whatever was rendered before, and others for another', async () => {
  const reseeded = await generate('reseeded', '--surface', 'tile', '--seed', '7');
  const paths = Object.values(JSON.parse(tile('bank.json')).surfaces.tile).flatMap((kind) => kind.variants);
  expect(paths).toHaveLength(29);
  for (const path of paths) {
    expect(grown(path).equals(tile(path)), path).toBe(true);
    expect(reseeded(path).equals(tile(path)), path).toBe(false);
  }
}, 60_000);

it('lists exactly the surfaces in the folder, with a default among them', () => {
  expect(JSON.parse(tile('bank.json')).default).toBe('tile');
  const bank = JSON.parse(grown('bank.json'));
  expect(bank.default).toBe('stone');
  expect(Object.keys(bank.surfaces)).toEqual(['stone', 'tile']);
});

it('takes surfaces repeated or in a list, in any case', () => {
  expect(parseOptions(['--surface', 'Wood, ice', '--surface', 'wood']).surfaces).toEqual(['wood', 'ice']);
});

it.each([
  [['--surface', 'lava'], /"lava".*stone, tile/],
  [['--out', ''], /--out/],
  [['--sead', '1'], /--sead/],
])('refuses %j by name', (args, message) => {
  expect(() => parseOptions(args)).toThrow(message);
});
