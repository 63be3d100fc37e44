import { expect, test } from 'vitest';
import { listenFor, peak, record, rms } from '../../browser/support/recording.js';
import { frames, openLevel, start, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';
import { box } from '../../sandbox/level/helpers.js';
import { decayOf, octave } from '../../support/decay.js';

const browser = useBrowser();

/** A closed room about `x`, with a door to the south. */
function room(x, [width, height, depth], surface) {
  const wall = (position, size) => box(position, size, { surface });
  const jamb = (width - 1) / 2;
  return [
    wall([x, height, 0], [width, 0.2, depth]),
    wall([x - width / 2, 0, 0], [0.2, height, depth]),
    wall([x + width / 2, 0, 0], [0.2, height, depth]),
    wall([x, 0, -depth / 2], [width, height, 0.2]),
    wall([x, 2, depth / 2], [1, height - 2, 0.2]),
    ...[-1, 1].map((side) => wall([x + (side * (1 + jamb)) / 2, 0, depth / 2], [jamb, height, 0.2])),
  ];
}

async function open(init = undefined) {
  const primitives = [
    box([0, -1, 0], [800, 1, 200], { surface: 'stone' }),
    ...room(0, [5, 2.6, 4], 'metal'),
    ...room(20, [12, 5, 8], 'wood'),
    box([310, 0, 0], [2, 30, 100], { surface: 'stone' }),
  ];
  const level = browser.serve(
    'untagged.json',
    JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, primitives }),
  );
  const page = await openLevel(browser, level, { init });
  await start(page);
  await until(page, () => window.footfall.audio);
  await page.evaluate(() =>
    window.footfall.audio.preload(['stone']).then(() => window.footfall.audio.load('click')),
  );
  return page;
}

async function goTo(page, x, z = 0) {
  await page.evaluate((point) => window.footfall.walker.teleport(point), { x, y: 0, z });
  await frames(page, 10);
  await listenFor(page, 2);
}

/** Records a click at the player's feet, or at `position`, from 80 ms after it on, and whole. */
async function clap(page, seconds, position = undefined) {
  const take = await record(page, async () => {
    await page.evaluate(
      (at) => void window.footfall.audio.play('click', { position: at ?? window.footfall.walker.position }),
      position,
    );
    await listenFor(page, seconds);
  });
  const loudest = peak(take.mono);
  const onset = take.mono.findIndex((sample) => Math.abs(sample) > 0.05 * loudest);
  const from = (start, end) =>
    [take.left, take.right].map((ear) =>
      ear.slice(onset + start * take.rate, end && onset + end * take.rate),
    );
  return { rate: take.rate, loudest, from };
}

const decayAt = (page, point = undefined) =>
  page.evaluate(
    (at) => window.footfall.world.acoustics.decayAt(at ?? window.footfall.walker.position),
    point,
  );

test('untagged rooms ring as `decayAt` says, for oneself and for others, and a cliff answers from its side', async () => {
  const page = await open();
  const ratios = [];
  const expectDecay = ({ from, rate }, seconds) => ratios.push(decayOf(from(0.1), rate) / seconds);
  for (const x of [0, 20]) {
    await goTo(page, x);
    const seconds = await decayAt(page);
    expectDecay(await clap(page, seconds + 0.3), seconds);
  }
  // Outside the hall's door, and in line with it.
  await goTo(page, 20, 9);
  const within = { x: 20, y: 1, z: -1 };
  expect(await decayAt(page)).toBeLessThan(0.3);
  expectDecay(await clap(page, 3, within), await decayAt(page, within));
  for (const ratio of ratios) expect(Math.abs(ratio - 1), `${ratios}`).toBeLessThan(0.2);

  await goTo(page, 150);
  const field = await clap(page, 0.6);
  expect(peak(field.from(0.2)[0])).toBeLessThan(0.001 * field.loudest);
  // The cliff is 30 m to the right: there and back takes 170 ms more.
  await goTo(page, 279);
  const [left, right] = (await clap(page, 0.6)).from(0.165, 0.2).map(rms);
  expect(right).toBeGreaterThan(2 * left);
  expect(right).toBeGreaterThan(5 * rms(field.from(0.165, 0.2)[1]));

  await page.evaluate(() => {
    window.footfall.audio.roomAmount = 0;
  });
  await goTo(page, 20);
  const off = await clap(page, 0.6);
  expect(peak(off.from(0.2)[0])).toBeLessThan(0.001 * off.loudest);
});

test('a hum that is carried through a door glides, with no click', async () => {
  const page = await open();
  await goTo(page, 20, 2);
  await page.evaluate(async () => {
    const { audio, walker } = window.footfall;
    audio.buses.steps.muted = true;
    await audio.load('hum');
    const hum = audio.play('hum', { position: walker.position, volume: 8 });
    setInterval(() => hum.setPosition(walker.position), 20);
  });
  await listenFor(page, 1.5);
  const still = await record(page, () => listenFor(page, 2));
  const take = await record(page, async () => {
    await page.evaluate(() => window.footfall.walker.move({ x: 0, z: 1.4 }));
    await until(page, () => window.footfall.walker.position.z > 7);
  });
  const treble = ({ mono, rate }) => peak(octave(mono, 9000, rate).slice(2000)) / rms(mono);
  expect(treble(take)).toBeLessThan(Math.max(0.01, 2 * treble(still)));
});

test('with no audio worklets, a preset stands in', async () => {
  const page = await open(`{
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = async function (address) {
      if ((await (await fetch(address)).text()).includes('footfall-rooms')) throw new Error('Refused.');
      return addModule.call(this, address);
    };
  }`);
  await goTo(page, 20);
  await clap(page, 0.8);
  const { from, rate } = await clap(page, 2);
  expect(decayOf(from(0.1), rate)).toBeCloseTo(1.8, 0);
});
