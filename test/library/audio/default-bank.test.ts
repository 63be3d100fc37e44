import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkBank } from '../../../src/library/audio/bank/read-bank.js';
import { openDefaultBank } from '../../../src/library/audio/default-bank.js';
import { SMALL_SOUNDS } from '../../../src/library/audio/packs/pack.js';
import { packClips } from '../../../src/tooling/plugins/packs-plugin.js';

const packs = packClips('sounds');
const paths = readdirSync('sounds', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.mp3'))
  .map((path) => path.replaceAll('\\', '/'));
const addressOf = (bytes) => new URL(URL.createObjectURL(new Blob([bytes])));
const RENDERED = new Uint8Array(3);

test('the default bank is as its check would leave it', () => {
  const { bank } = openDefaultBank();
  expect(checkBank(bank)).toEqual(bank);
});

test('every clip comes out of its pack as it went in, and no pack is small enough to be inlined', async () => {
  const addresses = new Map([...packs].map(([name, bytes]) => [name, addressOf(bytes)]));
  const { readClip } = openDefaultBank(
    (name) => addresses.get(name) ?? addresses.get(SMALL_SOUNDS),
    async () => RENDERED,
  );
  expect(paths.length).toBeGreaterThan(400);
  for (const path of paths)
    expect(readFileSync(`sounds/${path}`).equals(await readClip(path, {})), path).toBe(true);
  expect(Math.min(...[...packs.values()].map(({ length }) => length))).toBeGreaterThan(4096);
});

describe('a clip is rendered when its pack', () => {
  const pack = packs.get('gravel-walk');
  test.each([
    ['was left behind', () => undefined],
    ['cannot be fetched', () => new URL('blob:nodedata:gone')],
    ['is a web page', () => addressOf('<!doctype html><title>App</title>')],
    ['is empty', () => addressOf('')],
    ['is cut short', () => addressOf(pack.subarray(0, -1))],
    ['lacks it', () => addressOf(packs.get('snow-walk'))],
  ])('%s', async (_, find) => {
    const render = vi.fn(async () => RENDERED);
    expect(await openDefaultBank(find, render).readClip('gravel/walk-01.mp3', {})).toBe(RENDERED);
    expect(render.mock.calls).toEqual([[{ path: 'gravel/walk-01.mp3' }, { signal: undefined }]]);
  });
});

test('a pack is fetched again after a cut that kept the synthesiser away too', async () => {
  const address = addressOf(packs.get('gravel-walk'));
  const fetched = vi.spyOn(globalThis, 'fetch').mockResolvedValueOnce(new Response(null, { status: 503 }));
  onTestFinished(() => fetched.mockRestore());
  const { readClip } = openDefaultBank(
    () => address,
    () => Promise.reject(new Error('No synthesiser.')),
  );
  await expect(readClip('gravel/walk-01.mp3', {})).rejects.toHaveProperty('name', 'ConnectionError');
  expect(readFileSync('sounds/gravel/walk-01.mp3').equals(await readClip('gravel/walk-01.mp3', {}))).toBe(
    true,
  );
});
