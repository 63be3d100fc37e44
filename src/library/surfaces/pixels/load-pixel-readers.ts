import { importOnDemand } from '../../core/files/import-on-demand.js';

type PixelsModule = typeof import('./texture-pixels.js');

/** A displacement map asks on every frame, so after a failed fetch the next one waits this long. */
const RETRY_MS = 5000;

let loading: Promise<void> | undefined;
let loaded: PixelsModule | undefined;
let retryAt = Infinity;
let hasWarned = false;

function fail(error: unknown): void {
  retryAt = performance.now() + RETRY_MS;
  if (!hasWarned) console.warn(`The readers of textures could not be fetched, so none is read. ${error}`);
  hasWarned = true;
}

/** One try at the readers, which rejects if they cannot be fetched. */
export async function importPixelReaders(): Promise<void> {
  loaded ??= await importOnDemand(() => import('./texture-pixels.js'));
}

/** Fetches the readers of images, which only looks, splat maps and displacement maps need. Without them no image can be read. */
export function loadPixelReaders(): Promise<void> {
  if (loading && performance.now() < retryAt) return loading;
  retryAt = Infinity;
  loading = importPixelReaders().catch(fail);
  return loading;
}

/** Settles when the readers have loaded, if anything has asked for them. */
export const pixelReadersLoading = (): Promise<void> | undefined => loading;

/** As in `texture-pixels.ts`, but it starts to fetch the readers, and gives undefined until they have loaded. */
export const pixelsOf: PixelsModule['pixelsOf'] = (texture, kind) => {
  if (!loaded) void loadPixelReaders();
  return loaded?.pixelsOf(texture, kind);
};
