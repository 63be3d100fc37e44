// Looks at the shipped files themselves, and so does not rely on what the build knows of them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { userEnv } from '../../browser/support/command.js';

/** How a project's WebAssembly shows, in a file's name or text, and words from its notice. */
const COMPILED = [
  [/^assets\/draco_/, 'The Draco Authors'],
  [/^assets\/basis_/, 'Binomial LLC'],
  [/meshopt_(de|en)codeVertexBuffer/, 'Arseny Kapoulkine'],
  [/ZSTD_decompress/, 'Yann Collet'],
  [/_YGMeasure|setFlexDirection/, '## yoga-layout'],
  [/msdfgen/, 'Viktor Chlum'],
  [/RawRigidBodySet|rawrigidbodyset/, 'Dimforge'],
];
const OTHERS = [
  [/^assets\/inter-/, 'The Inter Project Authors'],
  [/Missing KTX 2\.0 identifier/, '## ktx-parse'],
  [/HowlerGlobal/, 'James Simpson'],
  [/\$ZodError/, 'Colin McDonnell'],
  [/MeshBVH/, 'Garrett Johnson'],
  [/isBufferGeometry ?= ?(true|!0)/, 'three.js authors'],
  [/Minified React error/, 'Meta Platforms'],
  [/^vendor\/aframe\//, 'A-Frame authors'],
];
/** As a file, in Base64, or unpacked from another encoding. */
const WEB_ASSEMBLY = /^\0asm|AGFzbQ|WebAssembly\.instantiate/m;
const OWN_KINDS = /\.(js|css|html|json|md|mp3|bin|svg)$|LICENSE$/;

const { site, scratch } = inject('host');
const examples = join(scratch, 'licensed-examples');
const FOLDERS = { site, examples, library: join(examples, 'vendor/footfall') };

beforeAll(() => {
  const args = ['--import', 'tsx', 'src/tooling/examples/main.ts', examples];
  execFileSync(process.execPath, args, { env: userEnv(), stdio: 'pipe' });
});

test.each(Object.entries(FOLDERS))('all third-party work in the %s has its notice', (_, folder) => {
  const notices = readFileSync(join(folder, 'licences.md'), 'utf8');
  const paths = readdirSync(folder, { recursive: true }).filter(
    (path) => /\.\w+$/.test(path) && !/\.md$/.test(path),
  );
  let found = 0;
  for (const path of paths) {
    const text = `${path.replaceAll('\\', '/')}\n${readFileSync(join(folder, path), 'latin1')}`;
    const shows = ([sign]) => sign.test(text);
    if (WEB_ASSEMBLY.test(text) || !OWN_KINDS.test(path))
      expect(COMPILED.some(shows), `${path} is of no known project`).toBe(true);
    for (const [, words] of [...COMPILED, ...OTHERS].filter(shows)) {
      expect(notices.includes(words), `${path} needs "${words}"`).toBe(true);
      found++;
    }
  }
  expect(found).toBeGreaterThan(2);
  expect(notices, 'a heading with no text').not.toMatch(/^## .*\n\s*(## |$(?![\s\S]))/m);
});
