import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { parseOptions } from '../../src/synth/parse-options.js';
import { writeBank } from '../../src/synth/write-bank.js';

const root = mkdtempSync(join(tmpdir(), 'footfall-sounds-'));
afterAll(() => rmSync(root, { recursive: true }));

async function generate(folder, ...args) {
  await writeBank(parseOptions(['--out', join(root, folder), ...args]));
  return (path) => readFileSync(join(root, folder, path));
}

it('writes the same bytes for a seed, whatever else is rendered, and others for another', async () => {
  const alone = await generate('alone', '--surface', 'wood');
  const second = await generate('second', '--surface', 'tile,wood');
  const reseeded = await generate('reseeded', '--surface', 'wood', '--seed', '7');
  for (const path of JSON.parse(alone('bank.json')).surfaces.wood.walk.variants) {
    expect(second(path).equals(alone(path)), path).toBe(true);
    expect(reseeded(path).equals(alone(path)), path).toBe(false);
  }
});

it('lists exactly the surfaces in the folder, with a default among them', async () => {
  const bankAfter = async (surface) =>
    JSON.parse((await generate('grown', '--surface', surface))('bank.json'));
  expect((await bankAfter('tile')).default).toBe('tile');
  const bank = await bankAfter('stone');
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
