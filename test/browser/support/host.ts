import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import sirv from 'sirv';
import { build } from 'vite';
import { corpus } from '../../support/corpus.js';
import { findChromium } from './find-chromium.js';

/** Serves each folder under its prefix, on loopback, as a static host would. `intercept` may take a request first. */
export async function serveFolders(mounts: Record<string, string>, intercept = undefined) {
  const handlers = Object.entries(mounts).map(
    ([prefix, folder]) => [prefix, sirv(folder, { dev: true })] as const,
  );
  const server = createServer((request, response) => {
    if (intercept?.(request, response)) return;
    const mount = handlers.find(([prefix]) => request.url.startsWith(prefix));
    if (!mount) return response.writeHead(404).end();
    request.url = request.url.slice(mount[0].length - 1);
    mount[1](request, response);
  });
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Builds for production, whatever the test runner has set. */
export async function buildForProduction(config) {
  const before = process.env.NODE_ENV;
  process.env.NODE_ENV = 'production';
  try {
    await build({ logLevel: 'error', ...config });
  } finally {
    if (before === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = before;
  }
}

/**
 * Builds the site and serves it under a sub-path, `/site/`. Beside it are `/corpus/`, `/sounds/` and
 * `/scratch/`, a folder where tests put their own files.
 */
export async function startHost(buildOptions = {}) {
  const executablePath = findChromium();
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync(resolve('.cache/host-'));
  const [site, scratch] = [join(folder, 'site'), join(folder, 'scratch')];
  mkdirSync(scratch);
  await buildForProduction({ build: { ...buildOptions, outDir: site } });
  const server = await serveFolders({
    '/site/': site,
    '/scratch/': scratch,
    '/sounds/': resolve('sounds'),
    ...(corpus && { '/corpus/': corpus }),
  });
  return {
    host: { executablePath, origin: server.origin, site, scratch },
    stop() {
      server.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
