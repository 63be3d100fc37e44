import { expect, test } from 'vitest';
import { enterVr, frames, openLevel, start, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

function level() {
  const strip = JSON.parse(stripLevel(['snow'], 60));
  const tower = (group) => ({ shape: 'box', size: [1, 4, 1], position: [2, 0, -30], name: group, group });
  const groups = { far: { begin: 15, beginMargin: 3, fade: 'self' }, near: { parent: 'far' } };
  return JSON.stringify({ ...strip, groups, primitives: [...strip.primitives, tower('near'), tower('far')] });
}

/** Keeps the last frame's draws of named objects in `window.drawn`, and the light in `window.beam`. */
function watch() {
  const { renderer } = window.footfall;
  const { render, renderBufferDirect } = renderer;
  renderer.render = (scene, camera) => {
    window.drawn = [];
    window.beam = scene.getObjectByName('flashlight beam');
    render.call(renderer, scene, camera);
  };
  renderer.renderBufferDirect = (...parts) => {
    if (parts[4].count !== 0) window.drawn.push(parts[4].name);
    renderBufferDirect.apply(renderer, parts);
  };
}

test('ranges, prints and the flashlight show, on a screen and in both eyes, with no new shader', async () => {
  const page = await openLevel(browser, browser.serve('sights.json', level()), { headset: true });
  const programs = () => page.evaluate(() => window.footfall.renderer.info.programs.map(({ id }) => id));
  async function drawnAt(z) {
    await page.evaluate((z) => window.footfall.walker.teleport({ x: 0, y: 0, z }), z);
    await frames(page, 3);
    return page.evaluate(() => window.drawn.filter((name) => /^(near|far|flashlight)$/.test(name)).sort());
  }
  await page.evaluate(watch);
  await start(page);
  expect(await drawnAt(0)).toEqual(['far']);
  const flat = await programs();
  await page.keyboard.press('f');
  await until(page, () => window.beam.intensity > 0);
  expect(await drawnAt(-15)).toEqual(['far', 'near']);
  expect(await drawnAt(-22)).toEqual(['near']);
  await page.keyboard.down('w');
  await until(page, () => window.steps.length > 2);
  await page.keyboard.up('w');
  await page.keyboard.press('f');
  await until(page, () => window.beam.intensity === 0);
  expect(await page.evaluate(() => window.drawn.filter((name) => name === 'marks'))).toHaveLength(1);
  expect(await programs()).toEqual(flat);

  await page.evaluate(() => document.exitPointerLock());
  await enterVr(page);
  expect(await drawnAt(0)).toEqual(['far', 'far']);
  await page.evaluate(() => window.headset.controllers.left.updateButtonValue('x-button', 1));
  await until(page, () => window.beam.intensity > 0);
  expect(await drawnAt(0)).toEqual(['far', 'far', 'flashlight', 'flashlight']);
});
