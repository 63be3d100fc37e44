import { Scene } from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { footstepsSystem } from '../../../../src/library/bindings/aframe/system.js';
import { slab } from '../../steps/app.js';

/** The system, made as A-Frame makes it, on a scene that has started. */
function createSystem(given = {}) {
  const el = Object.assign(new EventTarget(), {
    object3D: new Scene().add(slab('wood')),
    isConnected: true,
    renderStarted: true,
    renderer: { xr: {} },
    hasAttribute: () => true,
    emit: vi.fn(),
  });
  const defaults = Object.entries(footstepsSystem.schema).map(([name, row]) => [name, row.default]);
  const data = { ...Object.fromEntries(defaults), audio: false, ...given };
  const system = Object.assign(Object.create(footstepsSystem), { el, data });
  el.systems = { footsteps: system };
  system.init();
  system.update();
  onTestFinished(() => {
    clearInterval(system.pollTimer);
    system.binding.close();
  });
  return system;
}

function frame(system, { rendersBefore = 0, renders = 1 } = {}) {
  // Components tick before systems do, and may draw.
  for (let at = 0; at < rendersBefore; at++) system.tock(0, 20);
  system.tick(0, 20);
  for (let at = 0; at < renders; at++) system.tock(0, 20);
}

test.each([
  ['a cube camera', { rendersBefore: 6 }, 10],
  ['two mirrors', { renders: 3 }, 10],
  ['no tock at all', { renders: 0 }, 9],
])('a frame with %s is one update', async (_, renders, updates) => {
  const system = createSystem();
  frame(system);
  const update = vi.spyOn(await vi.waitUntil(() => system.footsteps, 60_000), 'update');
  for (let at = 0; at < 10; at++) frame(system, renders);
  expect(update.mock.calls).toEqual(Array(updates).fill([0.02]));
});
