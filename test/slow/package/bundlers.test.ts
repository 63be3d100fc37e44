import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveFolders } from '../../browser/support/host.js';
import { locked, ROUTES, run } from '../../browser/support/install.js';
import { listenFor, onsets, record } from '../../browser/support/recording.js';
import { until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';
import { pageOf, writeApp } from './write-app.js';

const INSTALL_MS = 600_000;
const TOOLS = ['webpack@5.114.1', 'esbuild@0.28.2', 'next@16.5.3'];
const ESBUILD = 'npx esbuild steps.js audio.js --bundle --minify --format=esm';
const IMPORTS = {
  three: './node_modules/three/build/three.module.js',
  'footfall/steps': './node_modules/footfall/lib/steps.js',
};

const browser = useBrowser();
let folder: string;
let app: string;
let server: Awaited<ReturnType<typeof serveFolders>>;

beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'footfall-bundlers-')));
  app = join(folder, 'app');
  writeApp(app);
  const tarball = await ROUTES['npm pack'](join(folder, 'source'));
  const peers = ['three', 'vite', 'react', 'react-dom', '@react-three/fiber'].map(locked);
  await run(`npm install "${tarball}" ${[...TOOLS, ...peers].join(' ')}`, app);
  server = await serveFolders({ '/app/': app, '/next/': join(app, 'out'), '/bank/': 'sounds' });
}, INSTALL_MS);

afterAll(() => {
  server?.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** Opens a page and expects gravel from the speakers, with no complaint. Gives what it fetched. */
async function expectGravel(path, { prepare = async (_page) => {}, failed = [] } = {}) {
  const page = await browser.open('about:blank');
  const [responses, complaints, workers] = [[], [], []];
  page.on('response', (response) => response.url().startsWith('http') && responses.push(response));
  page.on('requestfailed', (request) => complaints.push(request.url()));
  page.on(
    'console',
    (message) => /footfall|bvh|multiple instances/i.test(message.text()) && complaints.push(message.text()),
  );
  page.on('worker', (worker) => workers.push(worker));
  await prepare(page);
  await page.goto(server.origin + path);
  await until(page, () => window.heard && window.recorder.ready);
  await page.getByRole('button').click();
  await until(page, () => window.heard.length > 0);
  const sounds = async () => {
    const take = await record(page, () => listenFor(page, 1));
    return onsets(take.mono, take.rate, { threshold: 0.003 }).length;
  };
  await expect.poll(sounds, { timeout: 60_000 }).toBeGreaterThan(0);

  expect((await page.evaluate(() => window.heard)).filter((clip) => !clip.startsWith('gravel/'))).toEqual([]);
  expect(complaints).toEqual([]);
  const urls = responses.map((response) => response.url());
  expect([
    ...new Set(responses.filter((response) => !response.ok()).map((response) => response.status())),
  ]).toEqual(failed);
  const scripts = responses.filter((response) => response.url().endsWith('.js'));
  const script = (await Promise.all(scripts.map((response) => response.text()))).join('\n');
  expect(/rapier3d|rawcolliderset/i.test(script)).toBe(false);
  return {
    page,
    urls,
    hasZod: script.includes('$ZodType'),
    packs: urls.filter((url) => url.endsWith('.bin')).length,
    workers: workers.length,
  };
}

function writePages(built, type = 'module') {
  for (const name of ['steps', 'audio']) writeFileSync(join(app, built, `${name}.html`), pageOf(name, type));
}

const FROM_PACKS = { hasZod: false, workers: 0, packs: expect.toSatisfy((count) => count > 0 && count <= 4) };
const RENDERED = { packs: 0, workers: expect.toSatisfy((count) => count > 0) };

describe.each([
  { name: 'vite', command: 'npx vite build', expected: FROM_PACKS },
  { name: 'webpack', command: 'node webpack.js', type: 'text/javascript', expected: FROM_PACKS },
  { name: 'esbuild', command: `${ESBUILD} --outdir=built/esbuild`, expected: RENDERED },
  {
    name: 'esbuild-splitting',
    command: `${ESBUILD} --splitting --outdir=built/esbuild-splitting`,
    expected: { ...RENDERED, hasZod: false },
  },
])('built by $name', ({ name, command, type, expected }) => {
  const built = `built/${name}`;
  beforeAll(async () => {
    await run(command, app);
    if (name !== 'vite') writePages(built, type);
  });

  test('a followed skeleton is heard', async () => {
    expect(await expectGravel(`/app/${built}/steps.html`)).toMatchObject(expected);
  });

  test('createAudio plays the default bank', async () => {
    expect(await expectGravel(`/app/${built}/audio.html`)).toMatchObject(expected);
  });

  test("createAudio plays a bank of the app's own", async () => {
    const { urls, hasZod } = await expectGravel(`/app/${built}/audio.html?bank=/bank/bank.json`);
    expect([hasZod, urls]).toEqual([true, expect.arrayContaining([`${server.origin}/bank/named/click.mp3`])]);
  });

  test("no script holds the sounds, or a path on the builder's disk", () => {
    const scripts = readdirSync(join(app, built), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.js'))
      .map((file) => readFileSync(join(app, built, file)));
    // Without splitting, that is three, the library and all that it could load on demand.
    expect(Math.max(...scripts.map((script) => gzipSync(script).length))).toBeLessThan(250_000);
    expect(scripts.some((script) => script.includes(folder))).toBe(false);
  });
});

test('exported by Next, with the provider in a server component', async () => {
  await run('npx next build', app, { NEXT_TELEMETRY_DISABLED: '1' });
  expect(await expectGravel('/next/')).toMatchObject(FROM_PACKS);
});

describe('with an import map', () => {
  function mapped(imports, head = '') {
    const map = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
    writeFileSync(join(app, 'mapped.html'), pageOf('steps', 'module', head + map));
    return '/app/mapped.html';
  }
  const HOWLER = './node_modules/howler/dist/howler.js';
  const losePacks = (page) => page.route('**/*.bin', (route) => route.fulfill({ status: 404 }));

  test('of two entries', async () => {
    expect(await expectGravel(mapped(IMPORTS))).toMatchObject(FROM_PACKS);
  });

  test.each([
    ['that names Howler', () => mapped({ ...IMPORTS, howler: HOWLER })],
    ["beside Howler's script tag", () => mapped(IMPORTS, `<script src="${HOWLER}"></script>`)],
  ])("%s, the page's Howler is used", async (_, write) => {
    const { urls } = await expectGravel(write());
    expect(urls.filter((url) => url.includes('howler'))).toEqual([
      new URL(HOWLER, `${server.origin}/app/`).href,
    ]);
  });

  test('whose packs are missing, where a policy forbids workers', async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`;
    const { urls } = await expectGravel(mapped(IMPORTS, policy), { prepare: losePacks, failed: [404] });
    expect(urls.join()).toContain('render-job');
  });
});

test('as one script tag beside A-Frame', async () => {
  cpSync('node_modules/aframe/dist/aframe-master.min.js', join(app, 'aframe.min.js'));
  const { urls, packs, workers } = await expectGravel('/app/aframe.html');
  expect([urls.filter((url) => url.endsWith('.js')).length, packs > 0, workers]).toEqual([2, true, 0]);
});
