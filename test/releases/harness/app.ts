import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { beforeAll } from 'vitest';
import { buildForProduction } from '../../browser/support/host.js';
import { ROUTES, run } from '../../browser/support/install.js';
import { frozen } from './site.js';

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    types: [],
    skipLibCheck: true,
    jsx: 'react-jsx',
  },
  include: ['*.ts', '*.tsx'],
};

/** The path of today's tarball, which all releases share. */
let packed: Promise<string> | undefined;

/** Runs in the page. Calls one export of a program with the data's address and the speakers. */
function callProgram([name, data]) {
  const { recorder } = window;
  recorder.blocks = [];
  return window.lib[name](data, () => {
    recorder.blocks = recorder.blocks.slice(-18);
    const [left, right] = [1, 2].map((channel) => recorder.blocks.flatMap((block) => [...block[channel]]));
    return { left, right, rate: recorder.context.sampleRate };
  });
}

/**
 * A project of a release's programs, with today's package packed and unpacked into it. It lies within
 * the checkout, which lends it the package's dependencies.
 */
export function useApp(browser, site, version) {
  let folder: string;
  let typeErrors: string;
  const installed = (path = '') => join(folder, 'node_modules/footfall', path);

  beforeAll(async () => {
    folder = join(browser.host.scratch, `app-${version}`);
    packed ??= ROUTES['npm pack'](join(browser.host.scratch, 'release-sources'));
    const tarball = await packed;
    mkdirSync(installed(), { recursive: true });
    await run(`tar -xzf "${relative(installed(), tarball)}" --strip-components=1`, installed());
    cpSync(frozen(version, 'programs'), folder, { recursive: true });
    cpSync('node_modules/aframe/dist/aframe-master.min.js', join(folder, 'aframe.min.js'));
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(TSCONFIG));
    // This also writes each program's JavaScript, whatever the errors.
    typeErrors = await run(`node "${resolve('node_modules/typescript/bin/tsc')}"`, folder).catch(String);
  });

  /** Builds a program as an app would, with the package's sounds as files. Gives its page's path in the project. */
  async function bundle(program) {
    const [outDir, page] = [`built-${program}`, `${program}.html`];
    if (existsSync(join(folder, outDir))) return `${outDir}/${page}`;
    const script = `import * as lib from './${program}.js'; window.lib = lib;`;
    writeFileSync(join(folder, page), `<button>Gesture</button><script type="module">${script}</script>`);
    const build = { outDir, minify: false, rolldownOptions: { input: join(folder, page) } };
    await buildForProduction({ configFile: false, root: folder, base: './', build });
    return `${outDir}/${page}`;
  }

  return {
    typeErrors: () => typeErrors,
    resolve: (name) => createRequire(join(folder, 'package.json')).resolve(name),
    bin: () => installed(JSON.parse(readFileSync(installed('package.json'), 'utf8')).bin.footfall),
    openSandbox: site.open,
    /** The bytes of the level that the command's page would open. */
    async levelServedAt(address) {
      const level = new URL((await fetch(address)).url).searchParams.get('level');
      return Buffer.from(await (await fetch(new URL(level, address))).arrayBuffer());
    },
    runInNode: (program) => run(`node ${program}.js`, folder),
    /** `program` is a module to bundle, or a page that sets `window.lib` itself. */
    async runInPage(program, name) {
      const path = program.endsWith('.html') ? program : await bundle(program);
      const page = await browser.open(`/scratch/app-${version}/${path}`);
      await page.waitForFunction(() => window.lib);
      await page.click('button');
      return page.evaluate(callProgram, [name, site.dataUrl()]);
    },
  };
}
