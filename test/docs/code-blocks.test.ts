import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** What a block may take for granted, by type. */
const GIVEN = {
  "import('footfall').World": ['world'],
  "import('footfall/steps').Footsteps": ['footsteps'],
  "import('footfall').Walker": ['walker'],
  "import('footfall').ProbeHit": ['hit'],
  "import('footfall/audio').FootstepAudio": ['audio'],
  "import('footfall/xr').SessionManager": ['xr'],
  "import('three').Object3D": ['scene', 'model', 'player', 'leftFoot', 'drone', 'gun'],
  "import('three').PerspectiveCamera": ['camera'],
  "import('three').Vector3": ['headPosition', 'muzzle', 'farPoint'],
  "import('three').Quaternion": ['headOrientation'],
  "import('three').WebGLRenderer": ['renderer'],
  HTMLButtonElement: ['button', 'arButton'],
  HTMLElement: ['note'],
  number: ['seconds'],
  '{ paused: boolean; tickRate: number }': ['game'],
  "import('src/sandbox/shell/context.js').Sandbox": ['sandbox'],
  "import('src/library/audio/synth/recipes/recipe.js').Recipe": ['recipe'],
};

function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^ *```(?:ts|js|typescript|javascript)\n(.*?)^ *```/gms)].map((match) => ({
    page,
    code: match[1],
    line: text.slice(0, match.index).split('\n').length,
  }));
}

function givenTo(code) {
  const imported = /import .*createFootsteps/.test(code)
    ? {}
    : { "typeof import('footfall/steps').createFootsteps": ['createFootsteps'] };
  return Object.entries({ ...GIVEN, ...imported }).flatMap(([type, names]) =>
    names
      .filter((name) => !new RegExp(`^(const|let) (\\{ )?${name}\\b`, 'm').test(code))
      .map((name) => `declare const ${name}: ${type};`),
  );
}

test("the README's example is three lines", () => {
  expect(blocksOf('README.md')[0].code.trimEnd().split('\n').length).toBe(3);
});

test('every block of code in the manual compiles against the source', () => {
  const folder = mkdtempSync(join(tmpdir(), 'footfall-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const blocks = PAGES.flatMap(blocksOf);
  for (const { page, code, line } of blocks) {
    const given = givenTo(code);
    // The blank lines give an error the line number that it has in the page.
    const source = ['\n'.repeat(line) + code, ...given, 'export {};'].join('\n');
    writeFileSync(join(folder, `${basename(page)}.${line}.ts`), source);
  }
  const paths = {
    footfall: 'src/library/entries/index.ts',
    'footfall/audio': 'src/library/entries/audio.ts',
    'footfall/inspector': 'src/library/entries/inspector.ts',
    'footfall/steps': 'src/library/entries/steps.ts',
    'footfall/xr': 'src/library/entries/xr.ts',
    'src/*': 'src/*',
    '@dimforge/rapier3d-compat': 'node_modules/@dimforge/rapier3d-compat',
    three: 'node_modules/@types/three/index.d.ts',
    'three/addons/*': 'node_modules/@types/three/examples/jsm/*',
  };
  const compilerOptions = {
    rootDir: null,
    noUnusedLocals: false,
    noUnusedParameters: false,
    types: [],
    paths: Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, [join(ROOT, path)]])),
  };
  const ambient = ['@types/webxr/index.d.ts', 'vite/client.d.ts'].map((file) =>
    join(ROOT, 'node_modules', file),
  );
  const config = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: ['*.ts'], files: ambient };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));

  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' });
  expect(stdout + stderr).toBe('');
  expect(status).toBe(0);
  expect(blocks.length).toBeGreaterThan(10);
});
