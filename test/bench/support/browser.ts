import { launch } from '../../browser/support/browser.js';
import { startHost } from '../../browser/support/host.js';

/** Runs a benchmark with the built site and a browser that leaves the rasterising out. */
export async function withBrowser(run, buildOptions = {}) {
  const { host, stop } = await startHost(buildOptions);
  const browser = await launch(host, { drawn: false });
  try {
    await run(browser);
  } finally {
    await browser.close();
    stop();
  }
}
