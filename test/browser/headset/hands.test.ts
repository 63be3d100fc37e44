import { expect, test } from 'vitest';
import { enterVr, frames, openLevel, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

/** Keeps, in `window.drawn`, the name of each draw call in the last frame that was of a hand or controller. */
function watchDraws() {
  const { renderer } = window.footfall;
  const { render, renderBufferDirect } = renderer;
  renderer.render = (...parts) => {
    window.drawn = [];
    render.apply(renderer, parts);
  };
  renderer.renderBufferDirect = (...parts) => {
    if (/^(left|right) (hand|controller)$/.test(parts[4].name)) window.drawn.push(parts[4].name);
    renderBufferDirect.apply(renderer, parts);
  };
}

test('controllers and hands are drawn once an eye, feel steps, hide on a blur and leave nothing behind', async () => {
  const init = `localStorage.setItem('footfall.settings', '{ "version": 1, "values": { "stepVibration": 1 } }')`;
  const page = await openLevel(browser, browser.serve('hands.json', stripLevel(['wood'], 60)), {
    headset: true,
    init,
  });
  await page.evaluate(watchDraws);
  const drawn = async () => {
    await frames(page, 3);
    return page.evaluate(() => window.drawn.toSorted());
  };
  const stereo = (kind) => ['left', 'left', 'right', 'right'].map((side) => `${side} ${kind}`);
  const use = (mode) =>
    page.evaluate((primaryInputMode) => void Object.assign(window.headset, { primaryInputMode }), mode);
  const memory = () => page.evaluate(() => window.footfall.renderer.info.memory.geometries);

  await enterVr(page);
  expect(await drawn()).toEqual(stereo('controller'));

  await page.evaluate(() => {
    window.pulses = [];
    for (const { handedness, gamepad } of window.headset.activeSession.inputSources) {
      gamepad.hapticActuators[0].pulse = () => {
        window.pulses.push(handedness);
        return Promise.reject(new Error('The motor is busy.'));
      };
    }
    window.footfall.walker.move({ x: 0, z: -1.4 });
  });
  await until(page, () => window.steps.length >= 2);
  const { pulses, steps } = await page.evaluate(() => {
    window.footfall.walker.move({ x: 0, z: 0 });
    return { pulses: window.pulses, steps: window.steps };
  });
  expect(pulses).toEqual(steps.map(({ foot }) => foot));

  await use('hand');
  expect(await drawn()).toEqual(stereo('hand'));
  await page.evaluate(() => window.headset.updateVisibilityState('visible-blurred'));
  expect(await drawn()).toEqual([]);
  await page.evaluate(() => window.headset.updateVisibilityState('visible'));
  expect(await drawn()).toEqual(stereo('hand'));

  const before = await memory();
  await page.evaluate(() => window.headset.activeSession.end());
  await until(page, () => !window.footfall.renderer.xr.isPresenting && window.drawn.length === 0);
  await enterVr(page);
  expect(await drawn()).toEqual(stereo('hand'));
  await use('controller');
  expect(await drawn()).toEqual(stereo('controller'));
  expect(await memory()).toBeLessThanOrEqual(before);
});
