import { createReadStream, existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import sirv from 'sirv';
import { REFUSAL_HEADER } from '../../library/core/files/fetch-bytes.js';
import { decodePath } from '../../sandbox/files/file-set.js';
import { type Allowed, allowedFor, type NamedFile, openAllowed, WithheldError } from './allowed-files.js';
import { findLevelFiles } from './level-files.js';
import { listen } from './listen.js';
import type { OpenFile } from './open-file.js';

/** Any other host name means DNS rebinding: a web site that has pointed its own name at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

export interface SandboxOptions {
  /** The path of a level file, model or zip. Default: the site's own first level. */
  level?: string;
  /** Default: the first free one from `DEFAULT_PORT`. */
  port?: number;
  /** Folders whose files the level may also name, and files to serve whatever they hold. */
  allow?: string[];
  /** Default: the process's. */
  workingDirectory?: string;
  /** Called once for each file that the level names and that cannot be served. */
  warn(message: string): void;
}

export interface SandboxServer {
  address: string;
  close(): void;
}

/** Serves the built site on loopback, with one level and the files that it names, and nothing else. */
export async function serveSandbox(siteFolder: string, options: SandboxOptions): Promise<SandboxServer> {
  const { level, port, warn, allow = [], workingDirectory = process.cwd() } = options;
  if (!existsSync(join(siteFolder, 'index.html'))) {
    throw new Error(`${siteFolder}: the sandbox is not built. Run "npm run build".`);
  }
  const site = sirv(siteFolder, { etag: true });
  const warned = new Set<string>();
  const allowed = level === undefined ? undefined : allowedFor(level, workingDirectory, allow);
  let files = allowed && findLevelFiles(allowed, warnOnce);

  function warnOnce(message: string): void {
    if (!warned.has(message)) warn(message);
    warned.add(message);
  }

  function sendNamed(named: NamedFile, allowed: Allowed, response: ServerResponse): unknown {
    try {
      return sendFile(openAllowed(named, allowed), response);
    } catch (error) {
      warnOnce((error as Error).message);
      if (!(error instanceof WithheldError)) return response.writeHead(404).end();
      const refusal = new URLSearchParams({ reason: error.reason });
      return response.writeHead(403, { [REFUSAL_HEADER]: String(refusal) }).end();
    }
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
      if (allowed && pathname === files?.pathname) files = findLevelFiles(allowed, warnOnce);
    } catch (error) {
      warnOnce((error as Error).message);
    }
    const named = files?.named.get(decodePath(pathname));
    return named && allowed ? sendNamed(named, allowed, response) : site(request, response);
  }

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

async function sendFile({ descriptor, size }: OpenFile, response: ServerResponse): Promise<void> {
  // The page goes by a file's content, and no browser will run one of this type as a page.
  response.writeHead(200, { 'content-type': 'application/octet-stream', 'content-length': size });
  // What has been added since it was checked is not sent.
  await pipeline(createReadStream('', { fd: descriptor, start: 0, end: Math.max(0, size - 1) }), response);
}
