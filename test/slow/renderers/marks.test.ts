import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { launch } from '../../browser/support/browser.js';

let browser: Awaited<ReturnType<typeof launch>>;
let page: Page;
beforeAll(async () => {
  browser = await launch(inject('host'));
  page = await browser.openBare('test/slow/renderers/marks-page.ts');
});
afterAll(() => browser.close());

const draw = (kind, depth, surface) =>
  page.evaluate(
    async ([kind, depth, surface]) => {
      const { three, WebGPURenderer, drawWalk } = window.lib;
      const Renderer = kind === 'WebGPURenderer' ? WebGPURenderer : three.WebGLRenderer;
      const renderer = new Renderer({ forceWebGL: true, [depth]: true });
      const result = await drawWalk(three, renderer, surface);
      renderer.dispose();
      return result;
    },
    [kind, depth, surface],
  );

test.each(
  ['WebGLRenderer', 'WebGPURenderer'].flatMap((kind) =>
    ['depth', 'logarithmicDepthBuffer', 'reversedDepthBuffer'].map((depth) => [kind, depth]),
  ),
)('%s with %s shades the floor with prints and ripples, and leaves the rest of it', async (kind, depth) => {
  const prints = await draw(kind, depth, 'snow');
  expect(prints.darkest).toBeCloseTo(0.63, 1);
  expect(prints.changed).toBeGreaterThan(0.01);
  expect(prints.changed).toBeLessThan(0.05);
  const ripples = await draw(kind, depth, 'water');
  expect(ripples.darkest).toBeGreaterThan(0.5);
  expect(ripples.darkest).toBeLessThan(0.85);
  expect(ripples.lightest).toBeGreaterThan(1.25);
  expect(browser.faults).toEqual([]);
});
