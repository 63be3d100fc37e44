// The packed library on the oldest three that it accepts, and on those that it refuses.
import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { run } from '../../browser/support/install.js';
import { INSTALL_MS, packOnce } from './pack-once.js';
import { WALK } from './walk.js';
import { BUNDLERS } from './write-app.js';

const REVISIONS = (process.env.FOOTFALL_THREES ?? '125,149,150').split(',').map(Number);
/** Each fails on a named import that three lacks, even an unused one. */
const WEBPACK = `
import webpack from 'webpack';
const config = { mode: 'none', target: 'node', entry: './walk.js', output: { filename: '[name].cjs' } };
webpack(config, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString('errors-warnings'));
});`;
const RUNS = {
  Node: 'node walk.js',
  esbuild: 'npx esbuild walk.js --bundle --format=esm --log-level=error --outfile=built.js && node built.js',
  webpack: 'node webpack.js && node dist/main.cjs',
};

let app: string;

beforeAll(async () => {
  app = realpathSync(mkdtempSync(join(tmpdir(), 'footfall-old-three-')));
  const files = {
    'package.json': '{ "private": true, "type": "module" }',
    'walk.js': WALK,
    'webpack.js': WEBPACK,
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(join(app, path), text);
  const threes = REVISIONS.map((revision) => `three-${revision}@npm:three@0.${revision}.0`);
  await run(
    `npm install --legacy-peer-deps "${await packOnce()}" ${BUNDLERS.join(' ')} ${threes.join(' ')}`,
    app,
  );
}, INSTALL_MS);

afterAll(() => rmSync(app, { recursive: true, force: true, maxRetries: 3 }));

describe.each(REVISIONS)('on r%i', (revision) => {
  beforeAll(() => {
    const three = join(app, 'node_modules/three');
    rmSync(three, { force: true });
    symlinkSync(`${three}-${revision}`, three, 'junction');
  });

  const refusal = `Footfall needs three r150 or later, and this app has r${revision}. Update three.`;
  const expected = revision < 150 ? refusal : 'gravel';
  test.each(Object.keys(RUNS))(`under %s, both engines give: ${expected}`, async (name) => {
    expect(JSON.parse(await run(RUNS[name], app))).toEqual([expected, expected]);
  });
});
