import { FileError } from './file-error.js';
import { isHtml } from './is-html.js';

export interface FetchOptions {
  /** Cancels the download, which then rejects with the signal's reason and not a `FileError`. */
  signal?: AbortSignal;
  /** Called as bytes arrive. `total` is undefined when the server does not tell. */
  onProgress?: (loaded: number, total: number | undefined) => void;
}

/** Downloads a data file, or throws a `FileError` that names the URL and says what went wrong. */
export async function fetchBytes(
  url: string | URL,
  { signal, onProgress }: FetchOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const name = String(url).startsWith('data:') ? 'data URL' : String(url);
  const explain = (cause: string) => (): never => {
    signal?.throwIfAborted();
    throw new FileError(name, cause);
  };
  const response = await fetch(url, { signal }).catch(
    explain('could not be fetched. The server is unreachable, or does not allow requests from here (CORS).'),
  );
  if (!response.ok) {
    const cause = response.status === 404 ? 'not found' : 'the server refused it';
    throw new FileError(name, `${cause} (HTTP ${response.status}).`);
  }
  const bytes = await readBody(response, onProgress).catch(explain('the download broke off.'));
  if (isHtml(bytes)) {
    throw new FileError(name, 'not found: the server sent a web page (HTML) instead. Check the address.');
  }
  return bytes;
}

async function readBody(
  response: Response,
  onProgress: FetchOptions['onProgress'],
): Promise<Uint8Array<ArrayBuffer>> {
  if (!onProgress || !response.body) return new Uint8Array(await response.arrayBuffer());
  // A compressed answer's length counts other bytes than the ones that arrive here.
  const length = response.headers.has('content-encoding')
    ? 0
    : Number(response.headers.get('content-length'));
  let loaded = 0;
  const chunks: BlobPart[] = [];
  const reader = response.body.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    loaded += next.value.length;
    onProgress(loaded, loaded <= length ? length : undefined);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
