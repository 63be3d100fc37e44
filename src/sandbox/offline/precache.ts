import { type Deployment, START_PAGE, versionOf } from './deployment.js';

/** Browsers open six connections to a host. Half stay free for the page. */
const MOST_AT_ONCE = 3;
/** For the whole of a file, of which the largest is 1.7 MB gzipped. A stall then fails the install, which the page repeats. */
const FILE_TIMEOUT_MS = 120_000;

export interface PrecacheOptions {
  /** The site's address, ending in a slash. */
  scope: string;
  cache: Pick<Cache, 'put'>;
  /** Every copy of a file that is stored already, of whatever version. */
  copiesOf(url: string): Promise<Response[]>;
  fetch(url: string, init: RequestInit): Promise<Response>;
}

/**
 * Stores every file of a deployment, each from the cheapest place that has the right bytes. Rejects if
 * one has none, as while an upload is half done.
 */
export async function precache(
  { version, files }: Deployment,
  { scope, cache, copiesOf, fetch }: PrecacheOptions,
): Promise<void> {
  async function isRight(path: string, bytes: ArrayBuffer): Promise<boolean> {
    // Some hosts add a script of their own to every page.
    if (path === START_PAGE) return versionOf(new TextDecoder().decode(bytes)) === version;
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
    return btoa(String.fromCharCode(...digest)) === files[path];
  }

  async function* candidates(url: string): AsyncGenerator<Response> {
    yield* await copiesOf(url);
    for (const cache of ['force-cache', 'reload'] as const) {
      const signal = AbortSignal.timeout(FILE_TIMEOUT_MS);
      yield fetch(url, { cache, signal, priority: 'low', referrerPolicy: 'same-origin' });
    }
  }

  async function store(path: string): Promise<void> {
    const url = new URL(path, scope).href;
    for await (const response of candidates(url)) {
      const bytes = await response.arrayBuffer();
      if (!(await isRight(path, bytes))) continue;
      // A response that was redirected may not answer a navigation, and these bytes are unpacked.
      const headers = new Headers(response.headers);
      for (const name of ['content-encoding', 'content-length', 'vary']) headers.delete(name);
      return cache.put(url, new Response(bytes, { headers }));
    }
    throw new Error(`${url}: missing, or not the file that was built.`);
  }

  const paths = Object.keys(files).values();
  async function work(): Promise<void> {
    for (const path of paths) await store(path);
  }
  await Promise.all(Array.from({ length: MOST_AT_ONCE }, work));
}
