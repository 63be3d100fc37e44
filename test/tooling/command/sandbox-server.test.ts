import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { parseCommand } from '../../../src/tooling/command/command-line.js';
import { serveSandbox } from '../../../src/tooling/command/sandbox-server.js';

const gltf = (...uris) => ({ asset: { version: '2.0' }, images: uris.map((uri) => ({ uri })) });

/** Serves a stand-in site and `level`, from a new folder that holds `files`. */
async function serve(level, files = {}, port = 0) {
  const folder = mkdtempSync(join(tmpdir(), 'footfall-serve-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  function write(path, content) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  const all = { 'site/index.html': 'the page', 'site/sw.js': 'worker', 'private.txt': 'private', ...files };
  for (const [path, content] of Object.entries(all)) write(path, content);
  const warnings = [];
  const server = await serveSandbox(join(folder, 'site'), {
    level: level && join(folder, level),
    port: port ?? undefined,
    warn: (message) => warnings.push(message),
  });
  onTestFinished(server.close);
  // Unlike fetch, this sends the path and the host as they are written.
  const get = (path, options = {}) =>
    new Promise((resolve, reject) => {
      request(server.address, { path, ...options }, async (answer) =>
        resolve({ status: answer.statusCode, location: answer.headers.location, body: await text(answer) }),
      )
        .on('error', reject)
        .end();
    });
  const address = new URL((await get('/')).location ?? '/', server.address).searchParams.get('level');
  const beside = async (path) => (await get(posix.join(address, '..', path))).status;
  return { ...server, get, level: address, beside, warnings, write };
}

test('with no level it serves the site on loopback, less its service worker', async () => {
  const { address, get } = await serve(undefined);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await get('/')).toMatchObject({ status: 200, body: 'the page' });
  expect((await get('/sw.js')).status).toBe(404);
});

test('the bare origin leads to the level, whatever its name, and keeps other parameters', async () => {
  const { get, level } = await serve('my levels/höf #1 100%.gltf', { 'my levels/höf #1 100%.gltf': gltf() });
  expect(JSON.parse((await get(level)).body)).toEqual(gltf());
  expect((await get('/?emulate')).location).toMatch(/^\/\?emulate=&level=/);
  expect((await get('/?level=ruins')).body).toBe('the page');
});

test('a level file brings its model, side files, bank, clips and emitters, and no neighbour', async () => {
  const { beside, warnings } = await serve('a/level.json', {
    'a/level.json': {
      version: 1,
      model: '../models/the hall.gltf',
      bank: 'sounds/bank.json',
      emitters: [{ sound: 'hum.ogg' }, { sound: 'wind' }],
    },
    'models/the hall.gltf': gltf(
      'maps%2Foak%20floor.png',
      'data:image/png;base64,',
      'gone.png',
      '../private.txt',
    ),
    'a/sounds/bank.json': { version: 1, surfaces: { stone: { walk: { variants: ['step #1.wav'] } } } },
    ...Object.fromEntries(
      [
        'models/maps/oak floor.png',
        'models/other.png',
        'a/hum.ogg',
        'a/notes.txt',
        'a/sounds/step #1.wav',
      ].map((path) => [path, 'bytes']),
    ),
  });
  const needed = [
    '../models/the%20hall.gltf',
    '../models/maps/oak%20floor.png',
    'hum.ogg',
    'sounds/bank.json',
  ];
  for (const path of [...needed, 'sounds/step%20%231.wav']) expect(await beside(path), path).toBe(200);
  for (const path of ['notes.txt', '../models/other.png', '../private.txt', 'sounds', '.']) {
    expect(await beside(path), path).toBe(404);
  }
  expect(warnings).toEqual([
    expect.stringMatching(/gone\.png: no such file/),
    expect.stringMatching(/private\.txt: not served/),
  ]);
});

test('a zip is served whole', async () => {
  const { get, level } = await serve('all.zip', { 'all.zip': 'PK\x03\x04' });
  expect((await get(level)).body).toBe('PK\x03\x04');
});

test('a model that is saved again brings its new side files, and no longer its old ones', async () => {
  const { get, level, beside, write } = await serve('m.gltf', {
    'm.gltf': gltf('a.png'),
    'a.png': 'a',
    'b.png': 'b',
  });
  write('m.gltf', gltf('b.png'));
  await get(level);
  expect([await beside('a.png'), await beside('b.png')]).toEqual([404, 200]);
});

test('it refuses paths that climb, other hosts and other methods, and goes on serving', async () => {
  const { get, level } = await serve('a/m.gltf', { 'a/m.gltf': gltf() });
  for (const path of [
    '/../private.txt',
    '/..%2fprivate.txt',
    `${level}/%2e%2e/../private.txt`,
    '/%',
    '/%00',
    '//',
  ]) {
    expect((await get(path)).body, path).not.toMatch(/private/);
  }
  for (const host of ['site.example', '127.0.0.1.site.example']) {
    expect((await get(level, { headers: { host } })).status).toBe(403);
  }
  expect((await get(level, { method: 'PUT' })).status).toBe(405);
  expect((await get(level, { headers: { host: 'localhost:80' } })).status).toBe(200);
});

test('a level of no use is an error that names it', async () => {
  await expect(serve('gone.glb')).rejects.toThrow(/gone\.glb: no such file/);
  await expect(serve('site')).rejects.toThrow(/site: this is not a file/);
  await expect(serve('m.glb', { 'm.glb': '' })).rejects.toThrow(/m\.glb: the file is empty/);
  await expect(serve('l.json', { 'l.json': { version: 1, modle: 'm' } })).rejects.toThrow(
    /l\.json.*"model"/s,
  );
});

test('a busy port is an error if it was chosen, and otherwise gives way', async () => {
  const first = await serve(undefined, {}, null);
  expect((await serve(undefined, {}, null)).address).not.toBe(first.address);
  await expect(serve(undefined, {}, Number(new URL(first.address).port))).rejects.toThrow(/already in use/);
});

test('the command line is read, or refused with the usage', () => {
  expect(parseCommand(['a b.glb', '--port', '80'])).toEqual({ level: 'a b.glb', port: 80 });
  expect(() => parseCommand(['a', 'b.glb'])).toThrow(/quotes.*Usage/s);
  expect(() => parseCommand(['--prot'])).toThrow(/--prot.*Usage/s);
  for (const port of ['x', '', '1.5', '65536'])
    expect(() => parseCommand(['-p', port])).toThrow(/--port takes/);
});
