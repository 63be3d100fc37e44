import { Object3D, Scene, Vector3 } from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { footstepsComponent } from '../../../../src/library/bindings/aframe/components.js';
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

function addEntity({ el: sceneEl }, data = {}) {
  const el = {
    sceneEl,
    object3D: new Object3D(),
    getObject3D() {},
    hasAttribute: () => false,
    emit: vi.fn(),
  };
  sceneEl.object3D.add(el.object3D);
  const component = Object.assign(Object.create(footstepsComponent), { el, data });
  for (const stage of ['init', 'update', 'play']) component[stage]();
  return component;
}

test('a script may warm up before any frame, and set callbacks and up at any time', async () => {
  const system = createSystem({ unitsPerMeter: 10 });
  system.el.object3D.children[0].scale.setScalar(10);
  const hero = addEntity(system, { up: '0 1 0' });
  expect(hero.explain().text).toMatch(/not followed/);
  await system.warmUp();
  const { follower } = hero;
  function walk() {
    hero.el.emit.mockClear();
    for (let at = 0; at < 100; at++) {
      hero.el.object3D.position.x += 10 * 1.4 * 0.02;
      frame(system);
    }
    return [...new Set(hero.el.emit.mock.calls.map(([, { kind, surface }]) => `${kind} ${surface}`))];
  }
  expect(walk()).toEqual(['walk wood']);
  expect(hero.explain().surface).toBe('wood');
  system.resolveSurface = () => 'snow';
  hero.up = new Vector3(0, 1, 0);
  expect(walk()).toEqual(['walk snow']);
  expect(follower.up).toBe(hero.up);
  system.filterStep = () => null;
  expect(walk()).toEqual([]);
  Object.assign(system, { resolveSurface: undefined, filterStep: undefined });
  expect(walk()).toEqual(['walk wood']);
  system.groundFilter = () => false;
  walk();
  expect(walk()).toEqual([]);
  expect(hero.follower).toBe(follower);
});
