import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Plugin } from 'vite';
import { type Deployment, START_PAGE, stampVersion } from '../../sandbox/offline/deployment.js';

const WORKER = 'sw.js';
/** Many hosts refuse to serve dot files, and one missing file would leave the site unstored. */
const HIDDEN = /(^|\/)\./;

function describe(site: string): Deployment {
  const files: Deployment['files'] = {};
  for (const name of readdirSync(site, { recursive: true, encoding: 'utf8' }).sort()) {
    const [file, path] = [join(site, name), name.split(sep).map(encodeURI).join('/')];
    if (path === WORKER || HIDDEN.test(path) || !statSync(file).isFile()) continue;
    files[path] = createHash('sha256').update(readFileSync(file)).digest('base64');
  }
  return { version: createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 16), files };
}

/** Gives a built site's worker the list of its files, and its start page their version. */
export function sealSite(site: string): void {
  const deployment = describe(site);
  const edit = (name: string, change: (text: string) => string): void =>
    writeFileSync(join(site, name), change(readFileSync(join(site, name), 'utf8')));
  edit(START_PAGE, (html) => stampVersion(html, deployment.version));
  const list = `const DEPLOYMENT = ${JSON.stringify(deployment)};\n`;
  edit(WORKER, (code) => list + code.replace(/^const DEPLOYMENT = .*\n/, ''));
}

/** Builds the service worker that keeps the site for offline use. */
export function offlinePlugin(): Plugin {
  return {
    name: 'footfall:offline',
    apply: 'build',
    buildStart(): void {
      const id = resolve(this.environment.config.root, 'src/sandbox/offline/service-worker.ts');
      this.emitFile({ type: 'chunk', id, fileName: WORKER });
    },
    writeBundle: {
      // After the levels and sounds have been copied.
      order: 'post',
      handler(_options, bundle): void {
        const worker = bundle[WORKER];
        if (worker.type === 'chunk' && worker.imports.length > 0) {
          this.error(`${WORKER} must stand alone, but shares ${worker.imports.join(', ')} with the page.`);
        }
        const { root, build } = this.environment.config;
        sealSite(resolve(root, build.outDir));
      },
    },
  };
}
