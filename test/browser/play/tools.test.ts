import { expect, test } from 'vitest';
import { press, setButton, watchPanel } from '../support/panel.js';
import { listenFor, peak, record } from '../support/recording.js';
import {
  button,
  enterVr,
  frames,
  openLevel,
  soundOf,
  start,
  steps,
  until,
  worldSeconds,
} from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

/** Where to stand, along x, to face each thing. */
const LANES = { wood: 0, metal: 4, crate: 8, sky: 14 };
const board = (surface) => ({ shape: 'box', surface, size: [3, 3, 0.1], position: [LANES[surface], 0, -3] });
const RANGE = JSON.stringify({
  version: 1,
  spawn: { position: [0, 0, 0] },
  primitives: [
    { shape: 'box', surface: 'stone', size: [60, 0.2, 60], position: [0, -0.2, 0] },
    board('wood'),
    board('metal'),
    {
      shape: 'box',
      surface: 'wood',
      size: [1.6, 2, 1.6],
      position: [LANES.crate, 0, -3],
      body: 'dynamic',
      mass: 6,
    },
  ],
});

/** Logs what is played, and turns down all but `window.audible`, so that a take holds only that. */
function watchSounds() {
  const { audio } = window.footfall;
  const { play, playStep } = audio;
  const { start, stop } = AudioBufferSourceNode.prototype;
  const voices = new WeakMap();
  let kind = 'effect';
  Object.assign(window, { played: [], audible: 'impact', copies: 1, started: { step: 0, effect: 0 } });
  window.stolen = { step: 0, effect: 0 };
  audio.play = (name, options) => {
    window.played.push(name);
    const heard = name.endsWith(window.audible) ? options : { ...options, volume: 1e-5 };
    return Array.from({ length: window.copies }, () => play(name, heard))[0];
  };
  audio.playStep = (...parts) => {
    kind = 'step';
    playStep(...parts);
    kind = 'effect';
  };
  AudioBufferSourceNode.prototype.start = function (
    when,
    offset = 0,
    seconds = this.buffer.duration - offset,
  ) {
    window.started[kind]++;
    voices.set(this, { kind, endsAt: this.context.currentTime + seconds / this.playbackRate.value });
    start.call(this, when, offset, seconds);
  };
  AudioBufferSourceNode.prototype.stop = function (when = 0) {
    const voice = voices.get(this);
    if (Math.max(when, this.context.currentTime) < voice?.endsAt - 0.05) window.stolen[voice.kind]++;
    stop.call(this, when);
  };
}

/** The time from the first hundredth of a take's energy to nine tenths of it. */
function ringSeconds({ mono, rate }) {
  let total = 0;
  const sums = mono.map((sample) => (total += sample ** 2));
  const reaches = (share) => sums.findIndex((sum) => sum >= total * share);
  return (reaches(0.9) - reaches(0.01)) / rate;
}

const count = (page, name) => page.evaluate((name) => window.played.filter((it) => it === name).length, name);

async function stand(page, lane) {
  await page.evaluate((x) => window.footfall.walker.teleport({ x, y: 0, z: 0 }), LANES[lane]);
  await frames(page, 3);
}

async function untilHolding(page) {
  await until(page, () => window.played.includes('equip'));
  await worldSeconds(page, 0.6);
}

async function shootTheRange(page, setTrigger) {
  async function shoot(lane) {
    await stand(page, lane);
    const take = await record(page, async () => {
      await setTrigger(1);
      await setTrigger(0);
      await worldSeconds(page, 0.3);
      await listenFor(page, 0.5);
    });
    const impacts = await page.evaluate(() =>
      window.played.splice(0).filter((name) => name.endsWith('impact')),
    );
    return { impacts, peak: peak(take.mono), ring: ringSeconds(take) };
  }
  const crateZ = () =>
    page.evaluate(
      (x) => window.footfall.world.createProbe().cast({ x, y: 0.5, z: -1 }, { x, y: 0.5, z: -9 }).point.z,
      LANES.crate,
    );

  await page.evaluate(() => Promise.all(['wood/impact', 'metal/impact'].map(window.footfall.audio.load)));
  const [sky, wood, metal] = [await shoot('sky'), await shoot('wood'), await shoot('metal')];
  expect([sky, wood, metal].map(({ impacts }) => impacts)).toEqual([[], ['wood/impact'], ['metal/impact']]);
  expect(Math.min(wood.peak, metal.peak)).toBeGreaterThan(Math.max(0.02, sky.peak * 10));
  expect(metal.ring).toBeGreaterThan(wood.ring * 1.5);
  const before = await crateZ();
  await shoot('crate');
  expect(await crateZ()).toBeLessThan(before - 0.02);
}

/** With every shot played many times over, so that the mixer is full and must take someone's voice. */
async function walkFiring(page, setTrigger) {
  await stand(page, 'sky');
  await page.evaluate(() => Object.assign(window, { audible: 'nothing', copies: 16, steps: [], played: [] }));
  await setTrigger(1);
  const take = await record(page, async () => {
    await page.evaluate(() => window.footfall.walker.move({ x: 0, z: -3 }));
    await until(page, () => window.steps.length >= 5);
    await page.evaluate(() => window.footfall.walker.move({ x: 0, z: 0 }));
    await worldSeconds(page, 0.4);
    await listenFor(page, 0.4);
  });
  await setTrigger(0);
  const { stolen, started } = await page.evaluate(() => ({ stolen: window.stolen, started: window.started }));
  const peaks = (await steps(page)).slice(0, 5).map((step) => peak(soundOf(step, take)));
  expect(await count(page, 'rifle')).toBeGreaterThan(10);
  expect(started.step).toBeGreaterThanOrEqual(5);
  expect(stolen.effect).toBeGreaterThan(0);
  expect(stolen.step).toBe(0);
  expect(Math.min(...peaks)).toBeGreaterThan(0.01);
}

test('flat: shots sound their surface, move a crate and spare the steps, and resuming does not fire', async () => {
  const page = await openLevel(browser, browser.serve('range.json', RANGE));
  const setTrigger = (down) => (down ? page.mouse.down() : page.mouse.up());
  const untilLocked = () => until(page, () => document.pointerLockElement !== null);
  await start(page);
  await untilLocked();
  await page.evaluate(watchSounds);
  await page.keyboard.press('Digit3');
  await untilHolding(page);

  // The browser refuses the lock at first, as it does just after Esc.
  await page.keyboard.press('Escape');
  await until(page, () => !document.pointerLockElement);
  await page.evaluate(() => {
    const canvas = window.footfall.renderer.domElement;
    canvas.requestPointerLock = () => delete canvas.requestPointerLock;
  });
  await button(page, 'Start').click();
  await frames(page, 2);
  await setTrigger(1);
  await setTrigger(0);
  await untilLocked();
  await worldSeconds(page, 0.3);
  expect(await count(page, 'pistol')).toBe(0);

  await shootTheRange(page, setTrigger);
  await page.getByText('6 / 20').waitFor();
  await page.keyboard.press('KeyR');
  await page.getByText('10 / 16').waitFor();
  await page.mouse.wheel(0, 120);
  await page.getByText('50 / 100').waitFor();
  await worldSeconds(page, 0.5);
  await walkFiring(page, setTrigger);
});

test('emulated: the panel arms the hand without firing, and its trigger does the same', async () => {
  const page = await openLevel(browser, browser.serve('range.json', RANGE), { headset: true });
  const setTrigger = (down) => setButton(page, 'right', 'trigger', down);
  async function choose(tool) {
    for (const down of [1, 0]) await setButton(page, 'left', 'y-button', down);
    await press(page, 'Tools');
    await press(page, tool);
    await untilHolding(page);
    await press(page, 'Reload');
    await worldSeconds(page, 0.1);
    expect(await count(page, tool.toLowerCase())).toBe(0);
    for (const down of [1, 0]) await setButton(page, 'left', 'y-button', down);
    await page.evaluate(() => window.headset.controllers.right.quaternion.set(0, 0, 0, 1));
  }
  await watchPanel(page);
  await enterVr(page);
  await page.evaluate(watchSounds);
  await choose('Pistol');
  await shootTheRange(page, setTrigger);
  await choose('Rifle');
  await walkFiring(page, setTrigger);
});
