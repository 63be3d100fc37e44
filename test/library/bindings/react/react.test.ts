import { act, advance, createRoot, extend, useFrame } from '@react-three/fiber';
import { createRef, createElement as h, StrictMode, Suspense, use, useEffect, useRef } from 'react';
import { renderToString } from 'react-dom/server';
import * as THREE from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Footsteps, useFootsteps } from '../../../../src/library/entries/react.js';

extend(THREE);
const SPEED = 1.4;

/** A real React Three Fiber root, with a renderer that only counts its frames. */
async function mount(frameloop = 'never') {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  const gl = { drawn: 0, render: () => gl.drawn++, setSize() {}, setPixelRatio() {} };
  const root = createRoot({});
  await root.configure({ gl, frameloop, dpr: 1, size: { width: 4, height: 3, top: 0, left: 0 } });
  let time = 0;
  const app = {
    gl,
    get state() {
      return app.store.getState();
    },
    async show(...children) {
      await act(async () => {
        app.store = root.render(h(StrictMode, null, ...children));
      });
    },
    async until(condition) {
      while (!condition()) await act(() => new Promise((done) => setTimeout(done, 5)));
    },
    play(seconds, withEffects = true) {
      for (let frame = 0; frame < seconds * 60; frame++) {
        time += 1 / 60;
        advance(time, withEffects, app.state);
      }
    },
  };
  onTestFinished(async () => {
    await app.show();
    vi.unstubAllGlobals();
  });
  return app;
}

const Floor = ({ surface = 'wood', name }) =>
  h('mesh', { name, userData: { surface }, 'position-y': -0.5 }, h('boxGeometry', { args: [200, 1, 200] }));

/** Walks, and tells `log` what it is given and what it hears. */
function Walker({ log, body = 'first', wait, ...options }) {
  const ref = useRef(null);
  log.footsteps = useFootsteps(ref, { height: 0, ...options, onFootstep: (step) => log.push(step) });
  useFrame((_, seconds) => {
    if (ref.current) ref.current.position.x += SPEED * seconds;
  });
  if (wait) use(wait);
  return body && h('group', { key: body, name: body, ref });
}

const Mirror = () => useFrame(({ gl, scene, camera }) => gl.render(scene, camera));
const Late = ({ order, priority }) => useFrame(() => order.push(priority), priority);
const provide = (props, ...children) => h(Footsteps, { audio: false, ...props }, ...children);
const surfaces = (log) => [...new Set(log.splice(0).map((step) => step.surface))];

function expectWalk(log, seconds) {
  const steps = log.splice(0).filter(({ kind }) => kind === 'walk');
  expect(steps.length).toBeGreaterThan(1.3 * seconds);
  expect(steps.length).toBeLessThan(2.4 * seconds);
  steps.slice(1).forEach((step, i) => {
    expect(step.foot).not.toBe(steps[i].foot);
  });
}

test('under StrictMode each step is heard once, and the canvas still draws itself', async () => {
  const [app, log, all] = [await mount(), [], []];
  await app.show(provide({ onFootstep: (step) => all.push(step) }, h(Floor), h(Walker, { log })));
  expect(app.state.scene.children).toHaveLength(2);
  await app.until(() => log.footsteps);
  app.play(5);
  expect(all).toEqual([...log]);
  expect(surfaces(all)).toEqual(['wood']);
  expectWalk(log, 5);
  expect(app.gl.drawn).toBe(300);
});

test("it updates after the app's callbacks, even those that mount later or render", async () => {
  const [app, log, order] = [await mount(), [], []];
  await app.show(provide({}, h(Floor), h(Walker, { log })));
  await app.until(() => log.footsteps);
  await app.show(
    provide({}, h(Floor), h(Walker, { log })),
    h(Late, { order, priority: 0 }),
    h(Late, { order, priority: 1 }),
  );
  vi.spyOn(log.footsteps, 'update').mockImplementation(() => order.push('steps'));
  app.play(2 / 60);
  expect(order).toEqual([0, 1, 'steps', 0, 1, 'steps']);
});

test('a frame is one update, however often the scene is drawn in it', async () => {
  const [app, log] = [await mount(), []];
  await app.show(provide({}, h(Floor), h(Mirror), h(Walker, { log }), h(Mirror)));
  await app.until(() => log.footsteps);
  const update = vi.spyOn(log.footsteps, 'update');
  app.play(1);
  expect([app.gl.drawn, update.mock.calls.length]).toEqual([180, 60]);
});

test('an app that advances without effects is heard too', async () => {
  const [app, log] = [await mount(), []];
  await app.show(provide({}, h(Floor), h(Walker, { log })));
  await app.until(() => log.footsteps);
  app.play(5, false);
  expectWalk(log, 5);
});

test('inline props rebuild nothing, and changed ones take effect', async () => {
  const [app, log] = [await mount(), []];
  const tree = (deck, height, more) =>
    provide(
      { surfaces: { rules: { objects: { deck } } }, ground: () => undefined, onWarning() {}, ...more },
      h(Floor, { name: 'deck' }),
      h(Walker, { log, height }),
    );
  await app.show(tree('metal', 0));
  await app.until(() => log.footsteps);
  const { footsteps } = log;
  const [follow, setSurfaces] = [vi.spyOn(footsteps, 'follow'), vi.spyOn(footsteps, 'setSurfaces')];
  for (let second = 0; second < 3; second++) {
    await app.show(tree('metal', 0));
    app.play(1);
  }
  expect(surfaces(log)).toEqual(['metal']);
  expect([follow.mock.calls.length, setSurfaces.mock.calls.length]).toEqual([1, 0]);

  await app.show(tree('snow', 0.01, { footprints: true }));
  app.play(3);
  expect(surfaces(log).at(-1)).toBe('snow');
  expect(follow.mock.calls.map(([, options]) => options)).toEqual([{ height: 0 }, { height: 0.01 }]);
  expect(app.state.scene.children).toHaveLength(3);

  await app.show(tree('snow', 0, { ground: () => ({ y: 0, surface: 'gravel' }) }));
  app.play(3);
  expect(surfaces(log).at(-1)).toBe('gravel');
  expect(app.state.scene.children).toHaveLength(2);
  expect(log.footsteps).toBe(footsteps);
});

test('a ref may be filled late, change and be emptied', async () => {
  const [app, log] = [await mount(), []];
  const tree = (body) => provide({}, h(Floor), h(Walker, { log, body }));
  await app.show(tree(null));
  await app.until(() => log.footsteps);
  for (const body of [null, 'first', 'second', null]) {
    await app.show(tree(body));
    app.play(4);
    if (body) expectWalk(log, 4);
    else expect(log).toHaveLength(0);
  }
});

test('what Suspense hides is silent, what it brings is heard, and the provider outlasts both', async () => {
  const [app, log] = [await mount(), []];
  const tree = (wait) => h(Suspense, null, provide({}, h(Floor), h(Walker, { log, wait })));
  const opened = new Set();
  for (let round = 0; round < 2; round++) {
    let arrive = () => {};
    const wait = new Promise((done) => (arrive = done));
    await app.show(tree(wait));
    app.play(2);
    expect(log).toHaveLength(0);
    await act(async () => arrive());
    await app.until(() => log.footsteps);
    opened.add(log.footsteps);
    app.play(4);
    expectWalk(log, 4);
  }
  expect(opened.size).toBe(1);
});

test('the ears follow the default camera, unless a listener is given', async () => {
  const [app, log, camera, ears] = [await mount(), [], new THREE.PerspectiveCamera(), new THREE.Group()];
  await app.show(provide({}, h(Floor), h(Walker, { log })));
  await app.until(() => log.footsteps);
  await act(async () => app.state.set({ camera }));
  app.play(0.1);
  expect(log.footsteps.listener).toBe(camera);
  await app.show(provide({ listener: ears }, h(Floor), h(Walker, { log })));
  app.play(0.1);
  expect(log.footsteps.listener).toBe(ears);
});

test('unmounting frees the footsteps and their prints', async () => {
  const [app, log] = [await mount(), []];
  await app.show(provide({ footprints: true }, h(Floor), h(Walker, { log })));
  await app.until(() => log.footsteps);
  await app.show();
  expect(app.state.scene.children).toEqual([]);
  expect(app.state.internal.subscribers).toEqual([]);
  expect(() => log.footsteps.update(0)).toThrow(/disposed/);
});

test('a bad option is one warning, and others walk on', async () => {
  const [app, bad, good, warnings] = [await mount(), [], [], []];
  const onWarning = (message) => warnings.push(message);
  await app.show(
    provide({ onWarning }, h(Floor), h(Walker, { log: bad, height: -1 }), h(Walker, { log: good })),
  );
  await app.until(() => good.footsteps);
  app.play(4);
  expect(warnings).toEqual([expect.stringContaining('height')]);
  expectWalk(good, 4);
});

test('a canvas that draws on demand is not woken, and still notices the scene', async () => {
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(() => draw(performance.now()), 5));
  vi.stubGlobal('cancelAnimationFrame', clearTimeout);
  const [app, log] = [await mount('demand'), []];
  await app.show(provide({}, h(Floor), h(Walker, { log })));
  await app.until(() => log.footsteps && app.state.internal.frames === 0);
  const [update, drawn] = [vi.spyOn(log.footsteps, 'update'), app.gl.drawn];
  await app.until(() => update.mock.calls.length >= 3);
  expect(app.gl.drawn).toBe(drawn);
  await app.show();
  await app.until(() => app.state.internal.frames === 0);
});

test('on a server the page renders, and a hook with no provider says what is missing', async () => {
  const { Canvas } = await import('@react-three/fiber');
  expect(renderToString(h(Canvas, null, provide({}, h(Walker, { log: [] }))))).toContain('<canvas');
  expect(() => renderToString(h(Walker, { log: [] }))).toThrow(/needs a <Footsteps>/);
});

test('inline callbacks and a changing up rebuild nothing, and the latest are used', async () => {
  const [app, log, warnings, followerRef] = [await mount(), [], [], createRef()];
  const show = (props, up) =>
    app.show(
      provide(
        { onWarning: (message) => warnings.push(message), ...props },
        h(Floor, { name: 'deck' }),
        h(Walker, { log, up, followerRef }),
      ),
    );
  await show({});
  await app.until(() => log.footsteps);
  app.play(2);
  const before = [log.footsteps, followerRef.current.follower];
  expect(surfaces(log)).toEqual(['wood']);

  for (const surface of ['snow', 'sand']) {
    await show({ resolveSurface: () => surface }, [0, 1, 0.01]);
    app.play(2);
    expect(surfaces(log)).toEqual([surface]);
  }
  expect(followerRef.current.follower.up).toMatchObject({ z: 0.01 });
  const up = new THREE.Vector3(0, 1, 0);
  await show({ filterStep: (step) => (step.foot === 'left' ? step : null) }, up);
  app.play(2);
  expect(new Set(log.splice(0).map(({ foot }) => foot))).toEqual(new Set(['left']));
  expect(followerRef.current.follower.up).toBe(up);
  expect(warnings).toEqual([]);

  await show({ groundFilter: (mesh) => mesh.name !== 'deck' });
  app.play(1);
  expect(log.footsteps.surfaceAt({ x: 0, y: 1, z: 0 })).toBeNull();
  expect(followerRef.current.follower.up).toBeUndefined();
  expect(log.footsteps).toBe(before[0]);
  expect(followerRef.current.follower).toBe(before[1]);
});

/** A child's effect runs before its provider's. */
function LoadingScreen({ sound, onReady }) {
  useEffect(() => void sound.current.warmUp().then(onReady), [sound, onReady]);
}

test('the controls are props, and changing one keeps the follower', async () => {
  const [app, log, followerRef] = [await mount(), [], createRef()];
  const show = (props) => app.show(provide({}, h(Floor), h(Walker, { log, followerRef, ...props })));
  await show({ gait: 'sneak', volume: 0.5 });
  await app.until(() => log.footsteps);
  app.play(2);
  const { follower } = followerRef.current;
  expect(log.splice(0).at(-1)).toMatchObject({ kind: 'sneak', intensity: expect.closeTo(0.42, 1) });
  await show({ velocity: [4, 0, 0], grounded: true });
  app.play(2);
  expect(log.splice(0).at(-1).kind).toBe('run');
  await show({ enabled: false });
  app.play(2);
  expect([log.length, followerRef.current.follower === follower, follower.velocity]).toEqual([
    0,
    true,
    undefined,
  ]);
});

test('a loading screen can warm up and explain before anything has opened or been drawn', async () => {
  const [app, log, ref, followerRef] = [await mount(), [], createRef(), createRef()];
  const onReady = vi.fn(() => followerRef.current.follower);
  const screen = h(LoadingScreen, { sound: ref, onReady });
  await app.show(provide({ ref }, h(Floor), h(Walker, { log, followerRef }), screen));
  await app.until(() => onReady.mock.calls.length > 0);
  expect([onReady.mock.results[0].value.object.name, app.gl.drawn]).toEqual(['first', 0]);
  app.play(1);
  expect(followerRef.current.explain()).toMatchObject({ surface: 'wood', source: 'tag' });
  await app.show(provide({ ref }, h(Floor), h(Walker, { log, followerRef, body: null })));
  app.play(0.1);
  expect(followerRef.current.explain().text).toMatch(/ref is empty/);
});

test('a misspelt prop is one warning, and rebuilds nothing', async () => {
  const [app, log, warnings] = [await mount(), [], []];
  const show = () =>
    app.show(
      provide(
        { onWarning: (message) => warnings.push(message), onFootStep() {}, footprints: true },
        h(Floor),
        h(Walker, { log, footware: 'boots' }),
      ),
    );
  await show();
  await app.until(() => log.footsteps);
  const { footsteps } = log;
  await show();
  app.play(1);
  expect(log.footsteps).toBe(footsteps);
  expect(warnings).toEqual([expect.stringContaining('onFootStep'), expect.stringContaining('footware')]);
});
