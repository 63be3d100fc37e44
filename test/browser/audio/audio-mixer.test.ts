import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { hear, hearSettled, leftOverRightDb, secondsLoud, useAudioPages } from '../support/audio-page.js';
import { brightnessHz, listenFor, onsets, peak, rms } from '../support/recording.js';

const openAudio = useAudioPages();
const SILENT = 1e-4;

// This page sits quiet while the other tests run.
let quiet: { page: Page; since: number };
beforeAll(async () => {
  const page = await openAudio({ own: true });
  await page.evaluate(() => step('stone'));
  quiet = { page, since: await page.evaluate(() => performance.now()) };
});

/** A page where everything at x > 0 is in `room`, and everything beyond z = -1.5 is behind a wall. */
async function openRoom(room) {
  const page = await openAudio();
  await page.evaluate((room) => {
    const rooms = [{ amount: 0.5, uniformity: 0, weight: 1, ...room }];
    audio.acoustics = {
      reverbs: room.reverb ? [room.reverb] : [],
      roomsAt: ({ x }) => ({ count: x > 0 ? 1 : 0, rooms }),
      occlusion: ({ z }) => (z < -1.5 ? 1 : 0),
    };
    return audio.preload();
  }, room);
  return page;
}

/** How much of a take is at `hertz`. */
function levelAt({ mono, rate }, hertz) {
  const along = (wave) => mono.reduce((sum, s, i) => sum + s * wave((2 * Math.PI * hertz * i) / rate), 0);
  return (2 * Math.hypot(along(Math.sin), along(Math.cos))) / mono.length;
}

test('a sound plays by address from its very first play: positioned, panned or plain', async () => {
  const page = await openAudio();
  const first = await hear(page, 0.15, () => {
    audio.play('../tap.wav', { position: at(-1, 0, 0) });
    return audio.load('../tap.wav');
  });
  expect(leftOverRightDb(first)).toBeGreaterThan(5);
  expect(leftOverRightDb(await hear(page, 0.15, () => audio.play('tap', { pan: 0.9 })))).toBeLessThan(-10);
  const plain = await hearSettled(page, () => audio.play('tone', { volume: 0.5, pitch: 2 }));
  expect(leftOverRightDb(plain)).toBeCloseTo(0, 3);
  // The limiter leaves it as it is.
  expect(levelAt(plain, 2000)).toBeCloseTo(0.1, 2);
});

test('the mixer has its promised members and no others', async () => {
  const members = await (await openAudio()).evaluate(() => Object.keys(audio).sort().join(' '));
  expect(members).toBe(
    'acoustics buses dispose load on paused play playStep preload roomAmount setListener unlock',
  );
});

test("a bank's layer comes in after its delay", async () => {
  const { mono, rate } = await hear(await openAudio(), 0.35, () => audio.play('knock'));
  const [first, second] = onsets(mono, rate);
  expect(Math.abs((second - first) / rate - 0.2)).toBeLessThan(0.04);
});

test('Howler.stop() ends a layer that is still waiting out its delay', async () => {
  const take = await hear(await openAudio(), 0.35, () => {
    audio.play('knock');
    Howler.stop();
  });
  // The first layer may have been heard for an instant.
  expect(secondsLoud(take)).toBeLessThan(0.1);
});

test('a loop comes back from a pause where it was, and not at its start', async () => {
  const page = await openAudio();
  await page.evaluate(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (when, offset, ...rest) {
      window.lastStart = { offset, time: this.context.currentTime };
      start.call(this, when, offset, ...rest);
    };
    window.restore = () => Object.assign(AudioBufferSourceNode.prototype, { start });
    audio.play('tone', { loop: true });
  });
  await listenFor(page, 0.3);
  const played = await page.evaluate(() => {
    audio.paused = true;
    return recorder.context.currentTime - lastStart.time;
  });
  await listenFor(page, 0.3);
  const resumedAt = await page.evaluate(() => {
    audio.paused = false;
    restore();
    return lastStart.offset;
  });
  expect(resumedAt).toBeCloseTo(played, 1);
});

test('a missing sound is named once, and bad options are refused', async () => {
  const page = await openAudio();
  const found = await page.evaluate(async () => {
    warnings.length = 0;
    for (const name of ['tpa', 'tpa', 'nowhere.wav', 'nowhere.wav']) {
      audio.play(name).stop();
      await audio.load(name);
    }
    return warnings;
  });
  expect(found).toEqual([
    expect.stringMatching(/"tpa".*"tap"/),
    expect.stringMatching(/nowhere\.wav: not found/),
  ]);
  await expect(page.evaluate(() => audio.play('tap', { pan: 2 }))).rejects.toThrow(/pan of tap/);
  await expect(page.evaluate(() => audio.play('tap', { position: at(NaN) }))).rejects.toThrow(
    /position of tap/,
  );
});

test('a fourth play fades the oldest, and the limiter holds a loud mix under full scale', async () => {
  const page = await openAudio();
  const take = await hearSettled(page, () => {
    for (const pitch of [1, 2, 3, 4]) audio.play('tone', { pitch, volume: 0.5 });
  });
  expect([1, 2, 3, 4].map((pitch) => levelAt(take, 1000 * pitch) > 0.02)).toEqual([false, true, true, true]);
  const loud = await hear(page, 0.2, () => {
    for (let i = 0; i < 20; i++) audio.play('tone', { volume: 2, polyphony: 20 });
  });
  expect(peak(loud.left)).toBeGreaterThan(0.5);
  expect(peak(loud.left)).toBeLessThan(1);
});

test('the first sound of a mixer made in an old context is as loud as the next, and silence stays exact', async () => {
  const page = await openAudio();
  await page.evaluate(() => audio.dispose());
  await listenFor(page, 2);
  await openAudio();
  await page.evaluate(() => audio.load('tap'));
  expect(peak((await hear(page, 0.1)).mono)).toBe(0);
  const first = await hear(page, 0.4, () => audio.play('tap'));
  const next = await hear(page, 0.4, () => audio.play('tap'));
  expect(peak(first.mono) / peak(next.mono)).toBeCloseTo(1, 1);
});

test('neither effects nor a crowd take your own step', async () => {
  const page = await openAudio();
  const take = await hearSettled(page, () => {
    step('glass');
    audio.buses.effects.muted = true;
    for (let i = 0; i < 100; i++) {
      audio.playStep({ kind: 'walk', surface: 'metal', position: at(50 - i / 4), intensity: 0 });
      audio.play('tone', { polyphony: 100 });
    }
    step('metal', 500);
  });
  expect(rms(take.mono)).toBeGreaterThan(0.03);
  expect(await page.evaluate(() => played.length)).toBeLessThan(102);
});

test('an MP3 loops with no gap and no click', async () => {
  const page = await openAudio();
  await hear(page, 0.1, () => {
    audio.play('../hum.mp3', { loop: true });
    return audio.load('../hum.mp3');
  });
  const { mono, rate } = await hear(page, 0.7);
  const period = Math.round(rate / 220);
  for (let i = 0; i + period < mono.length; i += period) {
    expect(peak(mono.subarray(i, i + period))).toBeGreaterThan(0.16);
  }
  const steepest = (0.2 * 2 * Math.PI * 220) / rate;
  expect(peak(mono.subarray(1).map((sample, i) => sample - mono[i]))).toBeLessThan(steepest * 1.5);
});

test('a loop waits out a pause and an interruption, follows its volume, and stops', async () => {
  const page = await openAudio();
  const level = async (script) => rms((await hearSettled(page, script)).mono);
  const pause = () => Object.assign(audio, { paused: true }).paused;
  const resume = () => Object.assign(audio, { paused: false }).paused;
  await page.evaluate(pause);
  expect(await level(() => void Object.assign(window, { hiss: audio.play('hiss') }))).toBeLessThan(SILENT);
  const full = await level(resume);
  expect(full).toBeGreaterThan(0.05);
  expect(await level(pause)).toBeLessThan(SILENT);
  await page.evaluate(resume);
  expect((await level(() => recorder.context.suspend())) / full).toBeCloseTo(1, 1);
  expect((await level(() => void Object.assign(hiss, { volume: 0.5 }))) / full).toBeCloseTo(0.5, 1);
  expect((await level(() => void Object.assign(audio.buses.ambience, { volume: 0.5 }))) / full).toBeCloseTo(
    0.25,
    1,
  );
  expect(await level(() => hiss.stop())).toBeLessThan(SILENT);
});

test("the hall's tail is longer than the open air's, and mute and pause both reach it", async () => {
  const page = await openRoom({ reverb: 'hall', amount: 1 });
  const open = secondsLoud(await hear(page, 0.3, () => step('stone', -1)), 3e-4);
  const hall = secondsLoud(await hear(page, 0.8, () => step('stone', 1)), 3e-4);
  expect(open).toBeLessThan(0.1);
  expect(hall).toBeGreaterThan(0.5);
  await hear(page, 0.2, () => step('metal', 1));
  const mute = (muted) => void Object.assign(audio.buses.steps, { muted });
  expect(peak((await hearSettled(page, mute, true)).mono)).toBeLessThan(SILENT);
  await hear(page, 0.1, mute, false);
  await hear(page, 0.2, () => step('metal', 1));
  await hear(page, 0.05, () => void Object.assign(audio, { paused: true }));
  const after = await hearSettled(page, () => void Object.assign(audio, { paused: false }));
  expect(peak(after.mono)).toBeLessThan(SILENT);
});

test('a pause that outlasts the tail keeps the convolver, which then sounds again', async () => {
  const page = await openRoom({ reverb: 'hall', amount: 1 });
  await hear(page, 0.2, () => step('metal', 1));
  await hear(page, 2, () => {
    window.made = 0;
    window.ConvolverNode = class extends ConvolverNode {
      serial = ++window.made;
    };
    audio.paused = true;
  });
  const after = await hear(page, 0.2, () => void Object.assign(audio, { paused: false }));
  expect(peak(after.mono)).toBeLessThan(SILENT);
  expect(secondsLoud(await hear(page, 0.8, () => step('stone', 1)), 3e-4)).toBeGreaterThan(0.5);
  expect(await page.evaluate(() => window.made)).toBe(0);
});

test('an area diverts a loop to its bus, fading across as the loop moves in', async () => {
  const page = await openRoom({ bus: 'cellar' });
  await hear(page, 0.1, () => {
    audio.buses.effects.muted = true;
  });
  const outside = await hear(page, 0.1, () => {
    window.tone = audio.play('tone', { position: at(-0.01), loop: true });
  });
  expect(peak(outside.mono)).toBeLessThan(SILENT);
  const { mono, rate } = await hear(page, 0.7, () => tone.setPosition(at(0.01)));
  const passes = (share) => mono.findIndex((sample) => sample > peak(mono.slice(-200)) * share) / rate;
  expect(peak(mono)).toBeGreaterThan(0.05);
  expect(passes(0.9) - passes(0.1)).toBeGreaterThan(0.05);
  const muted = await hearSettled(
    page,
    () => void Object.assign(audio.buses.cellar, { muted: true }),
    0,
    0.3,
  );
  expect(peak(muted.mono)).toBeLessThan(0.001);
});

test('an occluded source is duller and quieter, unless it is your own step', async () => {
  const page = await openRoom({});
  const clear = await hear(page, 0.15, () => step('stone', 0, 0, -1.4));
  const hidden = await hear(page, 0.15, () => step('stone', 0, 0, -1.6));
  const own = await hear(page, 0.15, () =>
    audio.playStep({ kind: 'walk', surface: 'stone', position: at(0, 0, -1.6) }, { own: true }),
  );
  const brightness = ({ mono, rate }) => brightnessHz(mono, rate);
  expect(brightness(hidden)).toBeLessThan(brightness(clear) / 3);
  expect(peak(hidden.mono)).toBeLessThan(peak(clear.mono) / 2);
  expect(brightness(own) / brightness(clear)).toBeCloseTo(1, 1);
});

test('an approaching source is higher, a leaving one lower, and so for the listener', async () => {
  const page = await openAudio();
  async function hertz(script) {
    const { mono, rate } = await hearSettled(page, script, undefined, 0.4);
    return Math.round(brightnessHz(mono, rate) / 10) * 10;
  }
  const approach = () => {
    window.tone = audio.play('tone', { position: at(0, 0, -4), velocity: at(0, 0, 31.2), loop: true });
  };
  expect(await hertz(approach)).toBe(1100);
  expect(await hertz(() => tone.setPosition(at(0, 0, -4), at(0, 0, -38.1)))).toBe(900);
  expect(await hertz(() => tone.setPosition(at(0, 0, -2)))).toBe(1000);
  const ride = () => audio.setListener(at(0, 0, 0), { x: 0, y: 0, z: 0, w: 1 }, at(0, 0, -34.3));
  expect(await hertz(ride)).toBe(1100);
});

test('steps still sound after 35 s of quiet', async () => {
  const { page, since } = quiet;
  await page.waitForFunction((time) => performance.now() > time, since + 35_000, { polling: 200 });
  await listenFor(page, 0.01);
  expect(peak((await hear(page, 0.15, () => step('stone'))).mono)).toBeGreaterThan(0.05);
});
