// Writes lib/types: the declarations that the entry points reach, and no others.
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

const FOLDER = 'lib/types';
const RELATIVE_IMPORT = /(?:from |import\()['"](\.[^'"]*)\.js['"]/g;
/** Global types that the user's settings may leave out: WebXR's, and the `Symbol.dispose` that Rapier's use. */
const GLOBALS = [
  { use: /\bXR[A-Z]/, reference: '/// <reference types="webxr" />\n' },
  { use: /rapier3d-compat/, reference: '/// <reference lib="esnext.disposable" />\n' },
];

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const reached = new Set(
  Object.values(exports).flatMap(({ types }) => (types ? relative(FOLDER, types) : [])),
);
const emitted = mkdtempSync(join(tmpdir(), 'footfall-types-'));
try {
  execSync(`tsc --noEmit false --declaration --emitDeclarationOnly --outDir "${emitted}"`, {
    stdio: 'inherit',
  });
  for (const file of reached) {
    const text = readFileSync(join(emitted, file), 'utf8');
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) reached.add(join(dirname(file), `${path}.d.ts`));
    mkdirSync(join(FOLDER, dirname(file)), { recursive: true });
    const references = GLOBALS.filter(({ use }) => use.test(text)).map(({ reference }) => reference);
    writeFileSync(join(FOLDER, file), references.join('') + text);
  }
} finally {
  rmSync(emitted, { recursive: true });
}
