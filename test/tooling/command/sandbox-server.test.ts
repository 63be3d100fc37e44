import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fetchBytes } from '../../../src/library/core/files/fetch-bytes.js';
import { parseCommand } from '../../../src/tooling/command/command-line.js';
import { serveSandbox } from '../../../src/tooling/command/sandbox-server.js';
import { greenPng } from '../../sandbox/level/gltf/textured-model.js';

const PNG = greenPng(2);
const WAV = Buffer.from('RIFF\x24\0\0\0WAVEfmt ');
const FLOATS = Buffer.from(Float32Array.of(0, 1, 2).buffer);
const bankOf = (...variants) => ({ version: 1, surfaces: { stone: { walk: { variants } } } });
const gltf = (...uris) => ({ asset: { version: '2.0' }, images: uris.map((uri) => ({ uri })) });

/** Serves a stand-in site and `level`, from a new folder that holds `files`. A file of `{ link }` is a link. */
async function serve(level, files = {}, port = 0, { cwd = '.', allow = [] } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'footfall-serve-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  function write(path, content) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    rmSync(join(folder, path), { force: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    if (!isRaw && content.link) symlinkSync(join(folder, content.link), join(folder, path));
    else writeFileSync(join(folder, path), isRaw ? content : JSON.stringify(content));
  }
  const all = { 'site/index.html': 'the page', 'site/sw.js': 'worker', 'private.txt': 'private', ...files };
  for (const [path, content] of Object.entries(all)) write(path, content);
  const warnings = [];
  const server = await serveSandbox(join(folder, 'site'), {
    level: level && join(folder, level),
    port: port ?? undefined,
    workingDirectory: join(folder, cwd),
    allow,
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
  return { ...server, get, level: address, beside, warnings, write, folder };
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
    'a/sounds/bank.json': bankOf('step #1.wav'),
    'models/maps/oak floor.png': PNG,
    'models/other.png': PNG,
    'a/hum.ogg': 'OggS\0',
    'a/notes.txt': 'notes',
    'a/sounds/step #1.wav': WAV,
  });
  const needed = [
    '../models/the%20hall.gltf',
    '../models/maps/oak%20floor.png',
    'hum.ogg',
    'sounds/bank.json',
  ];
  for (const path of [...needed, 'sounds/step%20%231.wav']) expect(await beside(path), path).toBe(200);
  for (const path of ['notes.txt', '../models/other.png', 'sounds', '.']) {
    expect(await beside(path), path).toBe(404);
  }
  expect(warnings).toEqual([
    expect.stringMatching(/gone\.png: no such file/),
    expect.stringMatching(/private\.txt: withheld/),
  ]);
});

/** For each kind of file: a name, honest content, and a level that names it. */
const KINDS = {
  texture: ['a.png', PNG, (uri) => gltf(uri)],
  buffer: ['a.bin', FLOATS, (uri) => ({ ...gltf(), buffers: [{ uri, byteLength: FLOATS.length }] })],
  model: ['a.gltf', gltf(), (model) => ({ version: 1, model })],
  bank: ['a.json', bankOf('data:,'), (bank) => ({ version: 1, bank })],
  emitter: ['a.wav', WAV, (sound) => ({ version: 1, emitters: [{ sound }] })],
  clip: ['a.wav', WAV, () => ({ version: 1, bank: 'bank.json' })],
};

describe.each(Object.entries(KINDS))('a named %s', (_kind, [name, honest, levelOf]) => {
  /** As long as the honest buffer. */
  const NOTES = 'my passwords';
  const open = (uri, files, allow = []) =>
    serve(
      'work/level/l.json',
      { 'work/level/l.json': levelOf(uri), 'work/level/bank.json': bankOf(uri), ...files },
      0,
      { cwd: 'work', allow },
    );

  test("is served from the level's folder, the working directory, and a link within them", async () => {
    for (const uri of [name, `../shared/${name}`, `linked/${name}`]) {
      const { beside, warnings } = await open(uri, {
        [`work/level/${name}`]: honest,
        [`work/shared/${name}`]: honest,
        'work/level/linked': { link: 'work/shared' },
      });
      expect([await beside(uri), warnings], uri).toEqual([200, []]);
    }
  });

  test('is withheld if it holds something else, until it is allowed by name', async () => {
    const files = { [`work/level/${name}`]: NOTES };
    const { beside, warnings, folder } = await open(name, files, ['level']);
    expect(await beside(name)).toBe(403);
    expect(warnings).toEqual([expect.stringContaining(`--allow '${folder}/work/level/${name}'`)]);
    expect(warnings[0]).toMatch(/withheld, because it is named as a/);
    expect(await (await open(name, files, [`level/${name}`])).beside(name)).toBe(200);
  });

  test('is withheld from outside, by any way there, until its folder is allowed', async () => {
    const files = {
      [`work-private/${name}`]: honest,
      [`work/level/${name}`]: { link: `work-private/${name}` },
      'work/level/linked': { link: 'work-private' },
    };
    for (const uri of [`../../work-private/${name}`, name, `linked/${name}`]) {
      const { beside, warnings } = await open(uri, files);
      expect([await beside(uri), warnings], uri).toEqual([403, [expect.stringMatching(/outside.*--allow/)]]);
      expect(await (await open(uri, files, ['../work-private'])).beside(uri), uri).toBe(200);
    }
  });

  test('is judged as it is when it is asked for', async () => {
    const { beside, write } = await open(name, { [`outside/${name}`]: honest });
    const statuses = [await beside(name)];
    for (const content of [honest, NOTES, { link: `outside/${name}` }, honest]) {
      write(`work/level/${name}`, content);
      statuses.push(await beside(name));
    }
    expect(statuses).toEqual([404, 200, 403, 403, 200]);
  });
});

test('no spelling of a path reaches an image outside', async () => {
  const { get, level, write, folder } = await serve('a/m.gltf', { 'a/m.gltf': gltf(), 'photo.png': PNG }, 0, {
    cwd: 'a',
  });
  const start = fc.constantFrom(
    '',
    './',
    'x/../',
    `/files${folder}/a/`,
    `${folder}/a/`,
    `file://${folder}/a/`,
  );
  const up = fc.constantFrom('..', '%2e%2e', '.%2E', '%252e%252e');
  const slash = fc.constantFrom('/', '\\', '%2f', '%5C', '%252f', '//');
  await fc.assert(
    fc.asyncProperty(
      start,
      up,
      slash,
      fc.constantFrom('', '?a', '#a', '%00'),
      async (from, dots, by, end) => {
        const uri = `${from}${dots}${by}photo.png${end}`;
        write('a/m.gltf', gltf(uri));
        await get(level);
        for (const path of [`/files${folder}/photo.png`, `/files${folder}/a/${uri}`])
          expect([403, 404], uri).toContain((await get(path)).status);
      },
    ),
    { seed: 1 },
  );
});

test('an absolute path is not served, and the terminal says so', async () => {
  const uris = ['/textures/a.png', 'C:\\textures\\a.png', 'file:///textures/a.png'];
  const { warnings } = await serve('m.gltf', { 'm.gltf': gltf(...uris) });
  expect(warnings).toEqual(uris.map((uri) => expect.stringContaining(`${uri}: not served`)));
});

test('a buffer is a .bin file of the stated length, and a model has one try at that', async () => {
  const lengths = [
    ['padded.bin', 9],
    ['long.bin', 4],
    ['long.bin', 12],
    ['short.bin', 16],
    ['keys.db', 12],
    ['link.bin', 12],
    ['unstated.bin'],
  ];
  const { beside } = await serve('m.gltf', {
    'm.gltf': { ...gltf(), buffers: lengths.map(([uri, byteLength]) => ({ uri, byteLength })) },
    ...Object.fromEntries(lengths.map(([uri]) => [uri, FLOATS])),
    'link.bin': { link: 'keys.db' },
  });
  for (const [uri] of lengths) expect(await beside(uri), uri).toBe(uri === 'padded.bin' ? 200 : 403);
});

test('text that begins like an image or a sound is withheld, and so is a sound named as a texture', async () => {
  const { beside } = await serve('l.json', {
    'l.json': { version: 1, model: 'm.gltf', emitters: [{ sound: 'tags.mp3' }, { sound: 'wide.mp3' }] },
    'm.gltf': gltf('car.png', 'step.png'),
    'car.png': 'BMW service book, and where the spare key is kept',
    'step.png': WAV,
    'tags.mp3': 'ID3 tags to fix',
    'wide.mp3': Buffer.from('\ufeffnotes', 'utf16le'),
  });
  for (const uri of ['car.png', 'step.png', 'tags.mp3', 'wide.mp3']) expect(await beside(uri), uri).toBe(403);
});

test('a level that is replaced by a link leads nowhere new', async () => {
  const { get, level, write, beside } = await serve(
    'a/m.gltf',
    { 'a/m.gltf': gltf(), 'b/m.gltf': gltf('../b/photo.png'), 'b/photo.png': PNG },
    0,
    { cwd: 'a' },
  );
  write('a/m.gltf', { link: 'b/m.gltf' });
  expect([(await get(level)).status, await beside('../b/photo.png')]).toEqual([403, 404]);
});

test('the page is told what the terminal is told, and nothing of what the file holds', async () => {
  const name = "höf's $(notes).txt";
  const { address, level, warnings } = await serve('m.gltf', { 'm.gltf': gltf(name), [name]: 'secret' });
  const error = await fetchBytes(new URL(name, new URL(level, address))).catch((thrown) => thrown);
  const reason = (message) => message.slice(message.indexOf('withheld'));
  expect(reason(error.message)).toBe(reason(warnings[0]));
  expect(error.message).toContain("/höf'\\''s $(notes).txt'");
  expect(error.message).not.toContain('secret');
});

test('an empty file that is allowed is served, and an allowed path must exist', async () => {
  const { beside } = await serve('m.gltf', { 'm.gltf': gltf('a.png'), 'a.png': '' }, 0, { allow: ['a.png'] });
  expect(await beside('a.png')).toBe(200);
  await expect(serve('m.gltf', { 'm.gltf': gltf() }, 0, { allow: ['gone'] })).rejects.toThrow(
    /gone: no such/,
  );
});

test('a zip is served whole', async () => {
  const { get, level } = await serve('all.zip', { 'all.zip': 'PK\x03\x04' });
  expect((await get(level)).body).toBe('PK\x03\x04');
});

test('a model that is saved again brings its new side files, and no longer its old ones', async () => {
  const { get, level, beside, write } = await serve('m.gltf', {
    'm.gltf': gltf('a.png'),
    'a.png': PNG,
    'b.png': PNG,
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
  expect(parseCommand(['--allow', 'a', '--allow', 'b']).allow).toEqual(['a', 'b']);
  expect(() => parseCommand(['a', 'b.glb'])).toThrow(/quotes.*Usage/s);
  expect(() => parseCommand(['--prot'])).toThrow(/--prot.*Usage/s);
  for (const port of ['x', '', '1.5', '65536'])
    expect(() => parseCommand(['-p', port])).toThrow(/--port takes/);
});
