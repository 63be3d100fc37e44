import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { button, openLevel, stripLevel, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();
const SCREENS = [
  [320, 568],
  [390, 844],
  [568, 320],
  [667, 375],
  [844, 390],
  [768, 1024],
  [1024, 768],
  [1280, 720],
  [1920, 1080],
];
const CONTROLS = '.card, #editor, #touch > *';

/** What the notices overlap, and whether the Undo can be pressed without scrolling. */
function survey(controls) {
  const boxes = ['alert', 'warnings'].map((id) => document.getElementById(id).getBoundingClientRect());
  const menu = document.getElementById('menu').getBoundingClientRect();
  const covered = [...document.querySelectorAll(controls)].filter((control) => {
    const { left, right, top, bottom } = control.getBoundingClientRect();
    // The card scrolls inside the menu.
    const shownTop = control.matches('.card') ? Math.max(top, menu.top) : top;
    return boxes.some(
      (box) => left < box.right && right > box.left && shownTop < box.bottom && bottom > box.top,
    );
  });
  const isOnTop = (control) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === control;
  };
  const undo = [...document.querySelectorAll('.notice button')].find((it) => it.textContent === 'Undo');
  return { covered: covered.map((it) => it.id || it.className), hasUndo: isOnTop(undo) };
}

test.each([
  ['a mouse', {}],
  ['touch', { hasTouch: true, isMobile: true }],
])('with %s, a flood of notices covers no control and no Undo on any screen', async (_, device) => {
  const emitters = Array.from({ length: 20 }, (_, i) => ({ sound: `gone-${i}.mp3` }));
  const level = browser.serve(
    'noisy.json',
    JSON.stringify({ ...JSON.parse(stripLevel(['stone'])), emitters }),
  );
  const page = await openLevel(browser, level, { viewport: { width: 1280, height: 720 }, ...device });
  await until(page, () => document.querySelectorAll('.notice').length >= 20);
  // A dropped bank offers an Undo. A damaged zip then raises an error above it.
  const file = (name, content) => ({ name, mimeType: '', buffer: Buffer.from(content) });
  const bank = { version: 1, surfaces: { stone: { walk: { variants: ['step.mp3'] } } } };
  const drop = (...files) => page.locator('#pick-files').setInputFiles(files);
  await drop(
    file('bank.json', JSON.stringify(bank)),
    file('step.mp3', readFileSync('sounds/stone/walk-01.mp3')),
  );
  await button(page.locator('#notices'), 'Undo').waitFor();
  await drop(file('bad.zip', 'PK\x03\x04'));
  await page.locator('#alert .notice').waitFor();

  async function check(state) {
    for (const [width, height] of SCREENS) {
      await page.setViewportSize({ width, height });
      await expect
        .poll(() => page.evaluate(survey, CONTROLS), {
          timeout: 10_000,
          message: `${state}, ${width}×${height}`,
        })
        .toEqual({ covered: [], hasUndo: true });
    }
  }
  const walk = () => (device.hasTouch ? button(page, 'Walk').tap() : button(page, 'Walk').click());

  await check('menu');
  await button(page, 'Edit').click();
  await page.locator('#editor').waitFor();
  await check('editing');
  await walk();
  await until(page, () => !footfall.paused);
  await check('walking with the editor');
  await page.keyboard.press('KeyI');
  await page.locator('#editor').waitFor({ state: 'detached' });
  await check('play');
});
