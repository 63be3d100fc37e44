import { expect } from 'vitest';

export const addAxe = (page) => page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });

export async function expectAccessible(page, state, within = undefined) {
  const { violations } = await page.evaluate(
    (within) => axe.run(within ?? document, { resultTypes: ['violations'] }),
    within,
  );
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(found, state).toEqual([]);
}

/** Presses Tab until `target` has the focus, then `key`. */
export async function reach(page, target, key = 'Enter', tab = 'Tab') {
  const node = await target.elementHandle();
  for (let presses = 0; !(await node.evaluate((it) => it.matches(':focus'))); presses++) {
    expect(presses).toBeLessThan(80);
    await page.keyboard.press(tab);
  }
  await page.keyboard.press(key);
}
