import { exec } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { userEnv } from './command.js';

/** Runs a command line to its end, and gives what it printed. */
export async function run(command, cwd = '.', variables = {}) {
  const env = { ...userEnv(), npm_config_prefer_offline: 'true', npm_config_audit: 'false', ...variables };
  const { stdout } = await promisify(exec)(command, { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

/** Copies the checkout's sources as they stand, with nothing built, so no build here disturbs another test. */
async function copySources(folder) {
  const paths = (await run('git ls-files -z --cached --others --exclude-standard')).split('\0');
  for (const path of paths.filter((path) => existsSync(path))) cpSync(path, join(folder, path));
}

/** Each makes a source of the package in `folder`, and gives what to `npm install`. */
export const ROUTES = {
  async 'npm pack'(folder) {
    await copySources(folder);
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    const [{ filename }] = JSON.parse(await run('npm pack --json', folder));
    return join(folder, filename);
  },
  async 'a git URL'(folder) {
    await copySources(folder);
    const author = '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
    await run(`git init -q && git add -A && git ${author} commit -qm Sources`, folder);
    return `git+${pathToFileURL(folder)}`;
  },
};

/** A package at the version that the checkout has locked, as `npm install` takes it. */
export function locked(name) {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  return `${name}@${packages[`node_modules/${name}`].version}`;
}

/** Makes a Vite project of the manual's whole `createWorld` app, with the package installed from `source`. */
export async function installExample(folder, source) {
  const tools = ['three', '@types/three', 'typescript', 'vite'].map(locked);
  const files = {
    'package.json': '{ "private": true, "type": "module" }',
    'index.html': '<button>Gesture</button><script type="module" src="./main.ts"></script>',
    'main.ts': /```ts\r?\n(.*?)```/s.exec(readFileSync('docs/library/world.md', 'utf8'))[1],
    'entries.ts': ['', '/audio', '/xr', '/steps', '/aframe']
      .map((entry, i) => `export * as entry${i} from 'footfall${entry}';`)
      .join('\n'),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, target: 'es2022', types: [], skipLibCheck: false },
      files: ['main.ts', 'entries.ts'],
    }),
  };
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  await run(`npm install "${source}" ${tools.join(' ')}`, folder);
}
