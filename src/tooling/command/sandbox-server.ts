import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import sirv from 'sirv';
import { decodePath } from '../../sandbox/files/file-set.js';
import { findLevelFiles, type LevelFiles } from './level-files.js';
import { listen } from './listen.js';

/** Any other host name means DNS rebinding: a web site that has pointed its own name at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

export interface SandboxOptions {
  /** The path of a level file, model or zip. Default: the site's own first level. */
  level?: string;
  /** Default: the first free one from `DEFAULT_PORT`. */
  port?: number;
  /** Called once for each file that the level names and that cannot be served. */
  warn(message: string): void;
}

export interface SandboxServer {
  address: string;
  close(): void;
}

/** Serves the built site on loopback, with one level and the files that it names, and nothing else. */
export async function serveSandbox(siteFolder: string, options: SandboxOptions): Promise<SandboxServer> {
  const { level, port, warn } = options;
  if (!existsSync(join(siteFolder, 'index.html'))) {
    throw new Error(`${siteFolder}: the sandbox is not built. Run "npm run build".`);
  }
  const site = sirv(siteFolder, { etag: true });
  const warned = new Set<string>();
  let files: LevelFiles | undefined;

  function warnOnce(message: string): void {
    if (!warned.has(message)) warn(message);
    warned.add(message);
  }

  function findFiles(): void {
    if (level === undefined) return;
    files = findLevelFiles(level);
    files.warnings.forEach(warnOnce);
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { host = '' } = request.headers;
    if (!OWN_HOST.test(host)) return response.writeHead(403).end('Open this page at 127.0.0.1.');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return response.writeHead(405, { allow: 'GET, HEAD' }).end();
    }
    response.setHeader('cache-control', 'no-cache');
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    response.setHeader('x-content-type-options', 'nosniff');
    const { pathname, searchParams } = new URL(`http://${host}${request.url}`);
    // The service worker would outlive this server, and answer for the next one on its port.
    if (pathname === '/sw.js') return response.writeHead(404).end();
    if (files && /^\/(index\.html)?$/.test(pathname) && !searchParams.has('level')) {
      searchParams.set('level', files.pathname);
      return response.writeHead(302, { location: `/?${searchParams}` }).end();
    }
    try {
      // A level that was saved again may name other files.
      if (pathname === files?.pathname) findFiles();
    } catch (error) {
      warnOnce((error as Error).message);
    }
    const path = files?.paths.get(decodePath(pathname));
    return path ? sendFile(path, response) : site(request, response);
  }

  findFiles();
  const server = createServer((request, response) => {
    answer(request, response).catch(() =>
      response.headersSent ? response.destroy() : response.writeHead(404).end(),
    );
  });
  return {
    address: `${await listen(server, port)}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

async function sendFile(path: string, response: ServerResponse): Promise<void> {
  const file = await open(path);
  const { size } = await file.stat();
  // The page goes by a file's content, and no browser will run one of this type as a page.
  response.writeHead(200, { 'content-type': 'application/octet-stream', 'content-length': size });
  await pipeline(file.createReadStream(), response);
}
