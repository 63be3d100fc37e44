/** Longer than any gap between the downloads that lead up to the first step. */
export const QUIET_MILLISECONDS = 2500;

type PageGlobals = Pick<typeof globalThis, 'navigator' | 'PerformanceObserver'>;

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

/** Has the site stored for offline use, once the page has what it needs itself. Never rejects. */
export async function keepOffline(page: PageGlobals): Promise<void> {
  try {
    await quiet(page);
    const { serviceWorker } = page.navigator;
    const askForSweep = (): void => serviceWorker.controller?.postMessage('sweep');
    serviceWorker.addEventListener('controllerchange', askForSweep);
    askForSweep();
    await serviceWorker.register('./sw.js', { updateViaCache: 'none' });
  } catch {
    // Plain HTTP, a self-signed certificate, a private window or a sandboxed frame: the site works online.
  }
}
