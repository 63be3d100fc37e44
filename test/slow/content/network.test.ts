import { expect, test } from 'vitest';
import { FAULTS, once, serveBadly } from '../../browser/support/bad-network.js';
import { encodedModel } from '../../browser/support/encoded-models.js';
import { aim, press, setButton, watchPanel } from '../../browser/support/panel.js';
import { listenFor, record, rms } from '../../browser/support/recording.js';
import { button, stripLevel, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();
const LINE = 'The connection failed, so some things are missing. Fetching them again…';
const SOON = { timeout: 60_000 };
const notices = (page) => page.locator('.notice span').allTextContents();
const untilNotices = (page, texts) => expect.poll(() => notices(page), SOON).toEqual(texts);
const ready = (page) => page.evaluate(() => footfall.ready);
const levelWith = (name, more) =>
  browser.serve(name, JSON.stringify({ ...JSON.parse(stripLevel(['stone'])), ...more }));
const openOn = (network, level, options) =>
  browser.open(`${network.origin}/site/?level=${encodeURIComponent(level)}`, options);

/** Steps on a surface until one of its own walking clips sounds. Gives every clip that did. */
async function untilOwnClip(page, surface) {
  await page.evaluate(() => {
    const audio = window.audio ?? footfall.audio;
    window.stopListening?.();
    window.clips = [];
    window.stopListening = audio.on('step', ({ clip }) => window.clips.push(clip));
  });
  await page.waitForFunction(
    (surface) => {
      (window.audio ?? footfall.audio).playStep(surface);
      return window.clips.some((clip) => clip.startsWith(`${surface}/walk`));
    },
    surface,
    { polling: 100 },
  );
  return page.evaluate(() => window.clips);
}

const loudness = async (page) => rms((await record(page, () => listenFor(page, 0.3))).mono);

test('after a cut with no `online` event, steps, ambience, a tool and the editor all come back', async () => {
  const network = await serveBadly(browser.host);
  const level = levelWith('windy.json', { emitters: [{ sound: 'wind' }] });
  const page = await openOn(network, network.at(level), { viewport: { width: 900, height: 600 } });
  await ready(page);
  await until(page, () => footfall.audio);
  await page.evaluate(() => footfall.audio.load('snow/impact'));

  network.fault = () => FAULTS.drop;
  await button(page, 'Start').click();
  await until(page, () => !footfall.paused && recorder.context?.state === 'running');
  await page.keyboard.press('Digit3');
  await page.keyboard.press('KeyI');
  await page.evaluate(() => footfall.audio.preload(['gravel', 'snow', 'wood']));
  await untilNotices(page, [LINE]);
  const standIn = await page.evaluate(
    () =>
      new Promise((resolve) => {
        footfall.audio.on('step', ({ clip }) => resolve(clip));
        footfall.audio.playStep('snow');
      }),
  );
  expect(standIn).toMatch(/^stone\/walk/);
  await expect.poll(() => network.requests.some(({ path }) => /wind[^y]/.test(path)), SOON).toBe(true);
  expect(await notices(page)).toEqual([LINE]);

  network.fault = undefined;
  await untilNotices(page, []);
  await expect.poll(() => loudness(page), SOON).toBeGreaterThan(1e-4);
  expect((await untilOwnClip(page, 'gravel'))[0]).toMatch(/^gravel/);
  expect((await untilOwnClip(page, 'snow')).join()).not.toMatch(/impact/);
  await page.locator('#ammunition').waitFor();
  expect(await page.locator('#edit-view').evaluate((it) => getComputedStyle(it).position)).toBe('fixed');
});

test('the VR panel arrives after a stalled script and a failed font, and its Exit works', async () => {
  const network = await serveBadly(browser.host);
  const page = await openOn(network, network.at(levelWith('plain.json')), { headset: true });
  await ready(page);
  await watchPanel(page);
  const [stall, drop] = [once(FAULTS.stall, /panel-.*js/), once(FAULTS.busy, /inter-/)];
  network.fault = (path) => stall(path) ?? drop(path);
  await button(page, 'Enter VR').click();
  await press(page, 'Menu');
  await aim(page, 'Exit VR');
  await setButton(page, 'right', 'trigger', 1);
  // No frame is drawn once it has taken effect.
  await page.evaluate(() => headset.controllers.right.updateButtonValue('trigger', 0));
  await until(page, () => !footfall.renderer.xr.isPresenting);
  expect(network.requests.filter(({ failed }) => failed)).toHaveLength(2);
});

test('the page starts although the engine, the bank, the level, Howler and a decoder each fail at first', async () => {
  const network = await serveBadly(browser.host);
  browser.serve('draco.glb', await encodedModel('draco'));
  const level = levelWith('draco.json', { model: 'draco.glb' });
  const lost = [/rapier-/, /bank\.json/, /\/draco\.json/, /draco\.glb/, /howler-/, /load-model-/, /\.wasm/];
  network.fault = once(FAULTS.busy, ...lost);
  const page = await openOn(network, network.at(level));
  await ready(page);
  await until(page, () => footfall.audio);
  await button(page, 'Start').click();
  await untilOwnClip(page, 'stone');
  await untilNotices(page, []);
  expect(network.requests.filter(({ failed }) => failed)).toHaveLength(lost.length);
});

test('a part that the site no longer has is named, and not tried for ever', async () => {
  const network = await serveBadly(browser.host);
  const page = await openOn(network, network.at(levelWith('plain.json')));
  await ready(page);
  network.fault = (path) => /editor/.test(path) && FAULTS.missing;
  await button(page, 'Edit').click();
  await untilNotices(page, ['The editor could not be loaded. Reload the page.']);
});

test('the library warns once of a cut, and has its own clips when the browser is online again', async () => {
  const page = await browser.openBare('src/library/entries/audio.ts');
  await page.evaluate(async () => {
    window.audio = await lib.createAudio();
    window.warnings = [];
    audio.on('warning', (message) => warnings.push(message));
  });
  await button(page, 'Gesture').click();
  await page.context().setOffline(true);
  await page.evaluate(async () => {
    audio.play('wind', { loop: true });
    await audio.preload(['gravel', 'snow'], { footwear: 'boots' });
  });
  await page.context().setOffline(false);
  await expect.poll(() => loudness(page), SOON).toBeGreaterThan(1e-4);
  await untilOwnClip(page, 'gravel');
  await page.waitForFunction(
    () => {
      audio.playStep({ surface: 'gravel', footwear: 'boots' });
      return clips.some((clip) => clip.includes('footwear=boots'));
    },
    undefined,
    { polling: 100 },
  );
  expect(await page.evaluate(() => warnings)).toEqual([expect.stringContaining('being tried again')]);
});

test('other hosts get no referrer and no cookie, and the start screen names them', async () => {
  const [linked, named, redirected] = await Promise.all([1, 2, 3].map(() => serveBadly(browser.host)));
  const model = browser.serve('far.glb', await encodedModel('draco'));
  const level = levelWith('far.json', {
    model: named.at(model),
    emitters: [{ sound: `${linked.origin}/moved.mp3` }],
  });
  const location = `${redirected.origin}/site/sounds/stone/walk-01.mp3`;
  linked.fault = (path) =>
    path === '/moved.mp3' && ((response) => response.writeHead(302, { location }).end());
  // An app that embeds the library has no such policy as the page's, so the requests must be right by themselves.
  const init = `document.cookie = 'secret=1';
    document.addEventListener('readystatechange', () => document.querySelector('[name=referrer]').content = 'unsafe-url');`;
  const page = await browser.openSite(`?level=${linked.at(level)}`, { init });
  const [first, second, third] = [linked, named, redirected].map(({ origin }) => new URL(origin).host);
  await expect
    .poll(() => page.locator('#level-source').textContent(), SOON)
    .toBe(`This level comes from ${first}. It also loads files from ${second} and ${third}.`);
  const requests = [linked, named, redirected].flatMap((host) => host.requests);
  expect(requests.filter(({ headers }) => headers.referer || headers.cookie)).toEqual([]);

  await page.route('**/garden.json', (route) => route.fulfill({ body: stripLevel(['gravel']) }));
  await page.getByLabel('Level', { exact: true }).selectOption('garden');
  await page.locator('#level-source').waitFor({ state: 'hidden' });
});

test('a host that refuses the page is an error at once, and not a cut', async () => {
  const closed = await serveBadly(browser.host, { cors: false });
  const page = await browser.openSite(`?level=${closed.at(levelWith('plain.json'))}`);
  await untilNotices(page, [expect.stringMatching(/plain\.json.*CORS/)]);
});
