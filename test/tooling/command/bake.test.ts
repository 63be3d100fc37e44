import { spawnSync } from 'node:child_process';
import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import sharp from 'sharp';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { readImageHeader } from '../../../src/sandbox/level/gltf/images/image-header.js';
import { bakeFile } from '../../../src/tooling/command/bake/bake-file.js';
import { decodeImage } from '../../../src/tooling/command/bake/decode-image.js';
import { createProgressLine } from '../../../src/tooling/command/bake/progress.js';
import { parseCommand } from '../../../src/tooling/command/command-line.js';
import { IN_METRES, jsonOf, modelOf, sheet } from '../../sandbox/bake/models.js';
import { greenPng } from '../../sandbox/level/gltf/textured-model.js';

let folder: string;
const at = (path) => join(folder, path);

function write(path, content) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), content);
}

const run = (input, output = 'level/out.glb', options = {}) =>
  bakeFile(at(input), { output: at(output), workingDirectory: at('level'), ...options });

const textured = (uri, name = 'Wood') =>
  modelOf([sheet(name)], {
    edit(json) {
      json.scenes[0].extras = { footfall: IN_METRES };
      json.images = [{ uri }];
      json.textures = [{ source: 0 }];
      json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }];
      json.meshes[0].primitives[0].material = 0;
    },
  });

const LEVEL = JSON.stringify({ version: 1, model: 'in.glb', rules: { objects: { Wood: 'snow' } } });

beforeEach(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'footfall-bake-')));
  write('level/in.glb', await textured('map.png'));
  write('level/map.png', greenPng(4));
  write('level/level.json', LEVEL);
});
afterEach(() => rmSync(folder, { recursive: true }));

test('a model, a level file and an exported zip are baked, by default beside themselves', async () => {
  write(
    'level/all.zip',
    zipSync({ 'level.json': Buffer.from(LEVEL), 'in.glb': readFileSync(at('level/in.glb')) }),
  );
  for (const [input, surface] of Object.entries({
    'in.glb': 'wood',
    'level.json': 'snow',
    'all.zip': 'snow',
  })) {
    const { output } = await bakeFile(at(`level/${input}`));
    expect(output).toBe(at(`level/${input.split('.')[0]}.tagged.glb`));
    expect(jsonOf(readFileSync(output)).materials[0].extras.surface).toBe(surface);
  }
});

test('neither the input nor a file that it names is overwritten, by any path', async () => {
  symlinkSync(at('level/in.glb'), at('soft.glb'));
  linkSync(at('level/in.glb'), at('hard.glb'));
  symlinkSync(at('level/map.png'), at('map.glb'));
  symlinkSync(at('level'), at('alias'));
  const before = readFileSync(at('level/in.glb'));
  for (const output of [
    'level/in.glb',
    'alias/in.glb',
    'soft.glb',
    'hard.glb',
    'map.glb',
    'level/level.json',
  ])
    await expect(run('level/level.json', output)).rejects.toThrow(
      `${at(output)}: this is the input, or a file`,
    );
  expect(readFileSync(at('level/in.glb'))).toEqual(before);
});

test('a failure names its file, and leaves an earlier result and no draft', async () => {
  write('level/out.glb', 'earlier');
  write('level/cut.glb', readFileSync(at('level/in.glb')).subarray(0, 300));
  write('level/lost.json', JSON.stringify({ version: 1, model: 'gone.glb' }));
  write('level/far.json', JSON.stringify({ version: 1, model: 'https://models.invalid/a.glb' }));
  mkdirSync(at('level/folder.glb'));
  const files = readdirSync(at('level'));
  await expect(run('level/cut.glb')).rejects.toThrow(/cut\.glb: the file is cut short/);
  await expect(run('level/lost.json')).rejects.toThrow(/gone\.glb: no such file/);
  await expect(run('level/far.json')).rejects.toThrow(/a\.glb: not read\. Keep a copy/);
  await expect(run('level/in.glb', 'nowhere/out.glb')).rejects.toThrow(/out\.glb: its folder does not exist/);
  await expect(run('level/in.glb', 'level/out.gltf')).rejects.toThrow(/out\.gltf: .* ends in \.glb/);
  await expect(run('level/in.glb', 'level/folder.glb')).rejects.toThrow(/folder\.glb: this is not a file/);
  expect([readdirSync(at('level')), readFileSync(at('level/out.glb'), 'utf8')]).toEqual([files, 'earlier']);
});

test('a texture that the server would withhold stops the bake until it is allowed', async () => {
  write('maps/far.png', greenPng(4));
  write('level/far.glb', await textured('../maps/far.png'));
  write('level/notes.txt', 'no image');
  write('level/odd.glb', await textured('notes.txt'));
  await expect(run('level/far.glb')).rejects.toThrow(/far\.png: withheld.*To read it, .*--allow/);
  await expect(run('level/odd.glb')).rejects.toThrow(/notes\.txt: withheld/);
  await run('level/far.glb', 'level/out.glb', { allow: ['../maps'] });
  expect(jsonOf(readFileSync(at('level/out.glb'))).images).toMatchObject([{ mimeType: 'image/png' }]);
});

test('the command keeps its results, its progress and its failures apart, and obeys no name', async () => {
  const jpeg = await sharp(greenPng(16)).jpeg().toBuffer();
  // Its tables are spoilt, which the decoder answers by exiting.
  write(
    'level/bad.jpg',
    jpeg.fill(0xee, jpeg.indexOf(Buffer.from([0xff, 0xc4])) + 4, jpeg.lastIndexOf(Buffer.from([0xff, 0xda]))),
  );
  write('level/loud.glb', await textured('bad.jpg', 'Oak\x1b[2J\x9b hall'));
  const command = (...args) =>
    spawnSync(process.execPath, ['--import', 'tsx', 'src/tooling/command/cli.ts', 'bake', ...args], {
      encoding: 'utf8',
    });
  const [table, json] = [[], ['--json']].map((more) => command(at('level/loud.glb'), ...more));
  expect(table.stdout).toMatch(
    /^Floor +m² +Surface +Known by +Confidence\nOak.* hall +64 +wood +guessed: name +90%\n\nWrote /,
  );
  expect(JSON.parse(json.stdout).floors).toMatchObject([
    { surface: 'wood', squareMetres: 64, confidence: 0.9 },
  ]);
  for (const { status, stdout, stderr } of [table, json]) {
    expect(status).toBe(0);
    expect(stderr).toMatch(/^Reading the level…\n[\s\S]*the texture bad\.jpg is left out/);
    expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u);
  }
  expect(command(at('gone.glb'), '--json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `footfall: ${at('gone.glb')}: no such file.\n`,
  });
});

test('bake is a command only as the first word', () => {
  expect(parseCommand(['bake', 'a.glb', '-o', 'b.glb', '--json'])).toEqual({
    bake: { input: 'a.glb', output: 'b.glb', json: true },
  });
  expect(parseCommand(['./bake'])).toMatchObject({ level: './bake' });
  expect(() => parseCommand(['bake'])).toThrow('bake needs a model or a level file.');
  expect(() => parseCommand(['a.glb', '--json'])).toThrow('--json');
});

test('on a terminal progress is one line, which is wiped at the end', () => {
  const written = [];
  const line = createProgressLine({ isTTY: true, write: (text) => written.push(text) });
  for (const progress of [0.101, 0.102, 0.5]) line.show('Judging', progress);
  line.clear();
  expect(written).toEqual(['Judging… 10%', 'Judging… 50%', ''].map((text) => `\r\x1b[K${text}`));
});

test('an image is halved by its means, and a format that the command lacks is named', async () => {
  const data = Buffer.from([0, 100, 200, 200, 200, 0, 40, 40].flatMap((grey) => [grey, grey, grey]));
  const png = new Uint8Array(
    await sharp(data, { raw: { width: 4, height: 2, channels: 3 } })
      .png()
      .toBuffer(),
  );
  const { image } = await decodeImage(png, readImageHeader(png), 1);
  expect([image.width, image.height, ...image.data]).toEqual([2, 1, 75, 75, 75, 255, 120, 120, 120, 255]);
  await expect(decodeImage(png, { type: 'avif', width: 4, height: 2 }, 0)).rejects.toThrow('reads no AVIF');
});
