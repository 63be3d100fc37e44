// Installs by Yarn and pnpm. npm's are in package.test.ts.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { serveFolders } from '../../browser/support/host.js';
import { locked, ROUTES, run } from '../../browser/support/install.js';
import { INSTALL_MS, packOnce } from './pack-once.js';
import { WALK } from './walk.js';

const TOOLS = ['yarn@1.22.22', 'yarn-4@npm:@yarnpkg/cli-dist@4.19.0', 'pnpm@12.31.0'];

let folder: string;
let server: Awaited<ReturnType<typeof serveFolders>>;
let registry: string;
let git: { url: string; commit: string; served: string };

/** Each one's script, and the settings that the manual asks for to install from git. */
const MANAGERS = {
  'Yarn 1': { script: 'yarn/bin/yarn.js', files: () => ({}) },
  'Yarn 4': {
    script: 'yarn-4/bin/yarn.js',
    // It takes no `git+file:` address.
    isServed: true,
    isPlugAndPlay: true,
    files: () => ({
      '.yarnrc.yml': JSON.stringify({
        approvedGitRepositories: [git.served],
        unsafeHttpWhitelist: ['127.0.0.1', new URL(registry).hostname],
        npmRegistryServer: registry,
        npmMinimalAgeGate: 0,
        enableTelemetry: false,
        enableImmutableInstalls: false,
      }),
    }),
  },
  pnpm: {
    script: 'pnpm/bin/pnpm.mjs',
    files: () => ({
      'pnpm-workspace.yaml': JSON.stringify({
        allowBuilds: { [`footfall@${git.url}#${git.commit}`]: true },
        minimumReleaseAge: 0,
      }),
    }),
  },
};

beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'footfall-managers-')));
  mkdirSync(join(folder, 'tools'));
  await run(`npm install --prefix tools --ignore-scripts ${TOOLS.join(' ')}`, folder);
  registry = (await run('npm config get registry')).trim().replace(/\/$/, '');
  const url = await ROUTES['a git URL'](join(folder, 'source'));
  await run(
    'git clone -q --bare source served/footfall.git && git -C served/footfall.git update-server-info',
    folder,
  );
  server = await serveFolders({ '/': join(folder, 'served') });
  const commit = (await run('git rev-parse HEAD', join(folder, 'source'))).trim();
  git = { url, commit, served: `${server.origin}/footfall.git` };
}, INSTALL_MS);

afterAll(() => {
  server?.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

test.each(
  Object.keys(MANAGERS).flatMap((name) => ['a git URL', 'the tarball'].map((route) => [name, route])),
)(
  '%s installs from %s',
  async (name, route) => {
    const { script, files, isServed, isPlugAndPlay } = MANAGERS[name];
    const app = mkdtempSync(join(folder, 'app-'));
    const written = { 'package.json': '{ "private": true, "type": "module" }', 'walk.js': WALK, ...files() };
    for (const [path, text] of Object.entries(written)) writeFileSync(join(app, path), text);
    const manager = `node "${join(folder, 'tools/node_modules', script)}"`;
    const source = route === 'the tarball' ? `file:${await packOnce()}` : isServed ? git.served : git.url;
    // Yarn 1 would keep each run's commit in the user's cache for good.
    const variables =
      name === 'Yarn 1' ? { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(folder, 'cache') } : {};
    await run(`${manager} add "footfall@${source}" ${locked('three')}`, app, variables);

    expect(JSON.parse(await run(`${isPlugAndPlay ? `${manager} ` : ''}node walk.js`, app))).toEqual([
      'gravel',
      'gravel',
    ]);
    expect(await run(`${manager} ${isPlugAndPlay ? 'run' : 'exec --'} footfall --help`, app)).toMatch(
      /Usage: footfall/,
    );
    if (isPlugAndPlay) return;
    const installed = join(app, 'node_modules/footfall');
    // Yarn 1 packs the whole checkout if `files` has a pattern with `!`.
    expect(readdirSync(installed)).not.toContain('src');
    expect(readdirSync(join(installed, 'dist'))).toEqual(readdirSync(inject('host').site));
    for (const path of ['footfall-aframe.js', 'types/library/entries/steps.d.ts'])
      expect(existsSync(join(installed, 'lib', path)), path).toBe(true);
  },
  INSTALL_MS,
);
