import { createEmitter } from '../events.js';
import { ConnectionError } from './connection-error.js';
import { FileError } from './file-error.js';
import { isHtml } from './is-html.js';
import { watchSilence } from './silence.js';

/** In which `npx footfall` says why it withholds a file, as a query string with a `reason`. */
export const REFUSAL_HEADER = 'footfall-refusal';

export interface FetchOptions {
  /** Cancels the download, which then rejects with the signal's reason and not a `FileError`. */
  signal?: AbortSignal;
  /** Called as bytes arrive. `total` is undefined when the server does not tell. */
  onProgress?: (loaded: number, total: number | undefined) => void;
}

/** Another origin gets neither the page's address nor any cookie, even at the end of a redirect. */
const PRIVATE: RequestInit = { referrerPolicy: 'same-origin', credentials: 'same-origin' };
/** The silence that ends each try at one address, in a cycle. The long one is for a host that is slow to wake. */
export const SILENCE_SECONDS = [6, 10, 30];
const BUSY_STATUSES = [408, 425, 429];

/** How many tries in a row have timed out, by address. */
const timeouts = new Map<string, number>();

/** Tells of each address that is asked, or that a redirect led to. */
export const downloads = /* @__PURE__ */ createEmitter<{ address: string }>();

/**
 * Downloads a data file, or throws a `FileError` that names the URL and says what went wrong. It tries once:
 * where another try may help, that is a `ConnectionError`, for `keepTrying`.
 */
export async function fetchBytes(
  url: string | URL,
  { signal, onProgress }: FetchOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  signal?.throwIfAborted();
  const address = String(url);
  const name = address.startsWith('data:') ? 'data URL' : address;
  const earlierTimeouts = timeouts.get(name) ?? 0;
  timeouts.delete(name);
  const download = new AbortController();
  const silence = watchSilence(SILENCE_SECONDS[earlierTimeouts % SILENCE_SECONDS.length], () => {
    timeouts.set(name, earlierTimeouts + 1);
    download.abort(new ConnectionError(name, 'could not be fetched. The server did not answer in time.'));
  });
  const cancel = (): void => download.abort(signal?.reason);
  signal?.addEventListener('abort', cancel);
  downloads.emit('address', name);
  try {
    const response = await request(address, name, { ...PRIVATE, signal: download.signal });
    silence.heard();
    if (response.redirected) downloads.emit('address', response.url);
    checkStatus(response, name);
    const bytes = await readBody(response, (loaded, total) => {
      silence.heard();
      onProgress?.(loaded, total);
    }).catch(() => {
      throw new ConnectionError(name, 'the download broke off.');
    });
    if (isHtml(bytes)) {
      throw new FileError(name, 'not found: the server sent a web page (HTML) instead. Check the address.');
    }
    return bytes;
  } catch (error) {
    download.signal.throwIfAborted();
    throw error;
  } finally {
    silence.stop();
    signal?.removeEventListener('abort', cancel);
  }
}

/** A browser gives one error for a cut and for a refusal by CORS. A request that needs no CORS tells them apart. */
async function request(address: string, name: string, init: RequestInit): Promise<Response> {
  const ask = (extra?: RequestInit): Promise<Response | undefined> =>
    fetch(address, { ...init, ...extra }).catch(() => undefined);
  const response = await ask();
  if (response) return response;
  const page = globalThis.location as Location | undefined;
  const url = usableUrl(address);
  if (!url?.protocol.startsWith('http'))
    throw new FileError(name, 'could not be fetched. No file can be read from this address.');
  const isReachable = page && url.origin !== page.origin && (await ask({ mode: 'no-cors', method: 'HEAD' }));
  if (!isReachable) throw new ConnectionError(name, 'could not be fetched. The server is unreachable.');
  // The connection may have come back between the two.
  const second = await ask();
  if (second) return second;
  const cause = 'could not be fetched. The server does not allow requests from here (CORS).';
  throw new ConnectionError(name, cause, { isBlocked: true });
}

/** Undefined for an address that `fetch` refuses outright, such as one with a password in it. */
function usableUrl(address: string): URL | undefined {
  try {
    return new URL(new Request(address).url);
  } catch {
    return undefined;
  }
}

function checkStatus({ ok, status, headers }: Response, name: string): void {
  if (ok) return;
  const reason = new URLSearchParams(headers.get(REFUSAL_HEADER) ?? '').get('reason');
  if (reason) throw new FileError(name, reason);
  if (status < 500 && !BUSY_STATUSES.includes(status)) {
    throw new FileError(name, `${status === 404 ? 'not found' : 'the server refused it'} (HTTP ${status}).`);
  }
  const after = headers.get('retry-after') ?? '';
  const retryAfterMs = Number(after) * 1000 || Date.parse(after) - Date.now() || 0;
  throw new ConnectionError(name, `the server could not send it (HTTP ${status}).`, { retryAfterMs });
}

async function readBody(
  response: Response,
  onProgress: NonNullable<FetchOptions['onProgress']>,
): Promise<Uint8Array<ArrayBuffer>> {
  // Chromium lists a `no-store` request as failed if its body is read only as a stream.
  const [, buffer] = await Promise.all([countBytes(response.clone(), onProgress), response.arrayBuffer()]);
  return new Uint8Array(buffer);
}

async function countBytes(
  response: Response,
  onProgress: NonNullable<FetchOptions['onProgress']>,
): Promise<void> {
  if (!response.body) return;
  // A compressed answer's length counts other bytes than the ones that arrive here.
  const length = response.headers.has('content-encoding')
    ? 0
    : Number(response.headers.get('content-length'));
  let loaded = 0;
  const reader = response.body.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    loaded += next.value.length;
    onProgress(loaded, loaded <= length ? length : undefined);
  }
}
