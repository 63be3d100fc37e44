import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const PROGRAMS = ['steps', 'audio', 'world'];
export const BUNDLERS = ['webpack@5.114.5', 'esbuild@0.28.2'];

export const pageOf = (script, type = 'module', head = '') =>
  `<!doctype html><link rel="icon" href="data:,">${head}<button>Gesture</button><script type="${type}" src="./${script}.js"></script>`;

/** Writes the sources of a small app that takes the package, with a page for each of its programs. */
export function writeApp(folder) {
  cpSync('test/slow/package/app', folder, { recursive: true });
  for (const name of ['rigs', 'rigs-clips']) cpSync(`test/support/${name}.ts`, join(folder, `${name}.js`));
  for (const name of PROGRAMS) writeFileSync(join(folder, `${name}.html`), pageOf(name));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
}
