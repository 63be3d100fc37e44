import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { DEVICES } from '../../support/devices/devices.js';
import { buildForProduction } from './host.js';

export const ARGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  // Audio stays locked until a gesture, as it does for users.
  '--autoplay-policy=document-user-activation-required',
];

const UNUSED_FEATURES = [
  // Each window would start two more renderers, for an address bar that nobody sees.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton',
  'PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
  // This list replaces Playwright's own, so it repeats what that turns off.
  'AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,LensOverlay',
  'DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,MediaRouter,PaintHolding',
  'NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning,TcpPortRandomizationWin',
];
/** These spare work around the page. Compositing on an emulated GPU costs more than doing it plainly. */
const LEAN_ARGS = [
  `--disable-features=${UNUSED_FEATURES.join()}`,
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
];

function emulatorScript(overrides) {
  return `${readFileSync('node_modules/iwer/build/iwer.min.js', 'utf8')};
    window.headset = new IWER.XRDevice({ ...IWER.metaQuest2, ...${JSON.stringify(overrides)} }, { stereoEnabled: true });
    window.headset.installRuntime({ forceInstall: true });`;
}

function deviceScript(name) {
  const { quirk, ...overrides } = DEVICES[name];
  const quirks = readFileSync('test/support/devices/quirks-in-page.js', 'utf8');
  return `${emulatorScript(overrides)}; ${quirks}; ${quirk ? `window.quirks.${quirk}(window.headset);` : ''}`;
}

/**
 * Chromium, for the site that `startHost` serves. Every page records its audio output, and notes
 * uncaught errors, broken shaders and requests to other origins in `faults`.
 */
export async function launch(host, { drawn = true } = {}) {
  const browser = await chromium.launch({
    executablePath: host.executablePath,
    args: [...ARGS, ...LEAN_ARGS],
  });
  const faults: string[] = [];

  /**
   * `headset` is true or overrides of the emulated Quest 2, which the page has as `window.headset`.
   * `device` names one of `DEVICES` to emulate instead.
   */
  async function open(url, { headset = undefined, device = undefined, init = undefined, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 400, height: 300 },
      serviceWorkers: 'block',
      ...options,
    });
    context.setDefaultTimeout(60_000);
    await context.addInitScript({ path: 'test/browser/support/recorder-in-page.js' });
    if (!drawn) await context.addInitScript({ path: 'test/browser/support/undrawn-in-page.js' });
    if (headset) await context.addInitScript(emulatorScript(headset === true ? {} : headset));
    if (device) await context.addInitScript(deviceScript(device));
    if (init) await context.addInitScript(init);
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on('console', (message) => /Shader Error/.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && hostname !== '127.0.0.1') faults.push(`Requested ${request.url()}`);
    });
    await page.goto(new URL(url, host.origin).href);
    return page;
  }

  // Test files run side by side, so each has a folder of its own.
  const own = mkdtempSync(join(host.scratch, 'own-'));
  const bundles = new Map();
  async function bundle(entry) {
    const outDir = mkdtempSync(join(own, 'bare-'));
    const lib = { entry: resolve(entry), formats: ['es'], fileName: () => 'lib.js' };
    await buildForProduction({
      configFile: false,
      define: { 'process.env.NODE_ENV': '"production"' },
      publicDir: false,
      build: { outDir, lib, minify: false },
    });
    const script = `import * as lib from './lib.js'; window.lib = lib;`;
    writeFileSync(
      join(outDir, 'index.html'),
      `<button>Gesture</button><script type="module">${script}</script>`,
    );
    return `/scratch/${basename(own)}/${basename(outDir)}/`;
  }

  return {
    host,
    faults,
    open,
    /** The built site, as `/site/<query>`. */
    openSite: (query = '', options = {}) => open(`/site/${query}`, options),
    /** A page with one button, and the exports of the module at `entry` as `window.lib`. */
    async openBare(entry, options = {}) {
      if (!bundles.has(entry)) bundles.set(entry, await bundle(entry));
      const page = await open(bundles.get(entry), options);
      await page.waitForFunction(() => window.lib);
      return page;
    },
    /** Serves a file of the test's own, and returns its URL. */
    serve(name, content) {
      writeFileSync(join(own, name), content);
      return `${host.origin}/scratch/${basename(own)}/${name}`;
    },
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    close: () => browser.close(),
  };
}
