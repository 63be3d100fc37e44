import { ConnectionError, createRetries } from '../../library/entries/internal.js';

/** Longer than any gap between the downloads that lead up to the first step. */
export const QUIET_MILLISECONDS = 2500;
const WORKER = './sw.js';
/** A site with an altered file can never be stored, so the tries end. The next visit begins again. */
export const STORING_LIMIT_MS = 120_000;

type PageGlobals = Pick<typeof globalThis, 'navigator' | 'PerformanceObserver'> & Partial<EventTarget>;

/** Resolves once no download has arrived for a while. */
function quiet(page: PageGlobals): Promise<void> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const observer = new page.PerformanceObserver(wait);
    function wait(): void {
      clearTimeout(timer);
      timer = setTimeout(() => {
        observer.disconnect();
        resolve();
      }, QUIET_MILLISECONDS);
    }
    observer.observe({ type: 'resource' });
    wait();
  });
}

/** Resolves when the worker has stored the site. Each try keeps the files of those before. */
async function install(serviceWorker: ServiceWorkerContainer): Promise<void> {
  const failure = new ConnectionError(WORKER, 'the site could not be stored.');
  const { installing } = await serviceWorker.register(WORKER, { updateViaCache: 'none' }).catch((error) => {
    // A script that did not arrive is a TypeError, and a refusal is not.
    throw error instanceof TypeError ? failure : error;
  });
  while (installing?.state === 'installing')
    await new Promise((resolve) => installing.addEventListener('statechange', resolve, { once: true }));
  if (installing?.state === 'redundant') throw failure;
}

/** Has the site stored for offline use, once the page has what it needs itself. Never rejects. */
export async function keepOffline(page: PageGlobals): Promise<void> {
  try {
    await quiet(page);
    const { serviceWorker } = page.navigator;
    const askForSweep = (): void => serviceWorker.controller?.postMessage('sweep');
    serviceWorker.addEventListener('controllerchange', askForSweep);
    askForSweep();
    // On a schedule of its own: nothing that the user waits for is missing, so no notice tells of it.
    await createRetries(page).keepTrying(() => install(serviceWorker), { limitMs: STORING_LIMIT_MS });
  } catch {
    // Plain HTTP, a self-signed certificate, a private window or a sandboxed frame: the site works online.
  }
}
