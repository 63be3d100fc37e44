import fc from 'fast-check';
import { LoopOnce } from 'three';
import { describe, expect, test } from 'vitest';
import { createRig } from '../../../support/rigs.js';
import { createGaitClip, createIdleClip, createTurnClip } from '../../../support/rigs-clips.js';
import { gapsOf, kindsOf, openRig, slab } from '../app.js';

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const feetOf = (steps) => steps.map(({ foot }) => foot[0]).join('');
const ALTERNATING = /^r?(lr)*l?$/;

async function openGait(name, changes = {}, options = {}, floors = undefined) {
  const rig = createRig();
  const gait = createGaitClip(rig, name, changes);
  const app = await openRig(rig.model, options, floors);
  return { ...app, ...gait, action: app.mixer.clipAction(gait.clip).play() };
}

const check = (numRuns, ...rest) =>
  fc.assert(fc.asyncProperty(...rest), { seed: 25, numRuns, endOnFailure: true });

test('every step sounds, however far the hips twist', () =>
  check(
    20,
    fc.constantFrom('walk', 'run'),
    between(0.4, 0.9),
    fc.boolean(),
    async (name, twist, rootMotion) => {
      const app = await openGait(name, { twist, rootMotion });
      app.play(0.35 * app.seconds);
      expect(feetOf(app.play(8 * app.seconds))).toBe('rl'.repeat(8));
      expect(app.warnings).toEqual([]);
    },
  ));

test('a shamble that drags its feet sounds', async () => {
  const app = await openGait('walk', { seconds: 3, speed: 0.35, lift: 0.008, twist: 0.6 });
  app.play(1);
  expect(feetOf(app.play(24))).toBe('rl'.repeat(8));
});

test.each([
  [0.68, 'sneak'],
  [0.74, 'sneak'],
  [0.78, 'sneak'],
  [0.81, 'sneak'],
  [0.87, 'walk'],
])('a walk with the hips at %d of a leg is a %s', async (height, kind) => {
  const app = await openGait('sneak', { sink: 0.9 * (1 - height) });
  expect(kindsOf(app.play(6, { speed: 0.7 }))).toEqual([kind]);
});

test('a gait near the speed of a run keeps one kind', () =>
  check(20, between(1.7, 2.4), async (timeScale) => {
    const app = await openGait('walk');
    app.action.timeScale = timeScale;
    app.play(1);
    // A limp: one step is quicker than the other.
    const frame = () => app.action.setEffectiveTimeScale(timeScale * (app.action.time < 0.55 ? 1.15 : 0.87));
    app.play(1, { frame });
    expect(kindsOf(app.play(5, { frame }))).toHaveLength(1);
  }));

describe('each step sounds once', () => {
  test('in slow motion', () =>
    check(
      12,
      fc.constantFrom('walk', 'run', 'sneak'),
      between(0.05, 0.4),
      fc.boolean(),
      async (name, timeScale, moves) => {
        const app = await openGait(name);
        app.action.timeScale = timeScale;
        const play = (loops) =>
          app.play((loops * app.seconds) / timeScale, { speed: moves * app.speed * timeScale });
        play(0.35);
        expect(feetOf(play(3))).toBe('rlrlrl');
      },
    ));

  test('when a walk slows to a tenth, and back', async () => {
    const app = await openGait('walk');
    const steps = [1, 0.1, 1].flatMap((timeScale) => {
      app.action.timeScale = timeScale;
      return app.play((3 * app.seconds) / timeScale, { speed: app.speed * timeScale });
    });
    expect(feetOf(steps)).toMatch(/^l?r(lr){8}$/);
  });

  test.each([
    [6, true],
    [6, false],
    [8, true],
    [12, false],
  ])('with a mixer that ticks at %d Hz, travelling: %s', async (hertz, moves) => {
    const app = await openGait('run');
    const how = { tick: 1 / hertz, speed: moves * app.speed };
    app.play(1.7, how);
    const steps = app.play(25 * app.seconds, how);
    expect(Math.abs(steps.length - 50)).toBeLessThanOrEqual(1);
    expect([feetOf(steps), kindsOf(steps)]).toEqual([expect.stringMatching(ALTERNATING), ['run']]);
  });

  test('through cross-fades at any moment', () =>
    check(
      10,
      fc.array(fc.tuple(between(0.3, 1.2), between(0, 1)), { minLength: 12, maxLength: 12 }),
      async (fades) => {
        const rig = createRig();
        const gaits = ['walk', 'run'].map((name) => createGaitClip(rig, name));
        const app = await openRig(rig.model);
        const actions = gaits.map(({ clip }) => app.mixer.clipAction(clip));
        actions[1].play();
        const steps = fades.flatMap(([seconds, phase], at) => {
          const next = actions[at % 2].reset().play();
          next.time = phase * gaits[at % 2].seconds;
          actions[1 - (at % 2)].crossFadeTo(next, 0.2);
          return app.play(seconds, { speed: gaits[at % 2].speed });
        });
        expect(Math.min(...gapsOf(steps))).toBeGreaterThan(0.14);
        expect(steps.length).toBeGreaterThan(1.6 * fades.reduce((sum, [seconds]) => sum + seconds, 0));
      },
    ));
});

test('a run that goes on through a jump is silent aloft', () =>
  check(60, between(0.5, 1.2), between(2, 7), between(9, 25), async (start, rise, gravity) => {
    const app = await openGait('run');
    const heightAt = (time) => Math.max(0, (time - start) * (rise - (gravity * (time - start)) / 2));
    const steps = app.play(3.5, {
      speed: app.speed,
      frame: (time) => app.hero.position.setY(heightAt(time)),
    });
    expect(steps.filter(({ foot, time }) => foot !== 'both' && heightAt(time) > 0.03)).toEqual([]);
    expect(steps.filter(({ time }) => time > 2.8)).toHaveLength(2);
  }));

test('a run that glides up stairs loses at most its first step', async () => {
  const stairs = Array.from({ length: 60 }, (_, at) =>
    slab('wood', { top: 0.18 * at, size: 0.28 }).translateZ(3 + 0.28 * at),
  );
  const app = await openGait('run', {}, {}, [slab('stone'), ...stairs]);
  const frame = () => app.hero.position.setY(Math.max(0, ((app.hero.position.z - 2.86) * 0.18) / 0.28));
  const steps = app.play(5, { speed: app.speed, frame }).filter(({ time }) => time > 0.8);
  expect(kindsOf(steps)).toEqual(['run']);
  expect(steps.length).toBeGreaterThanOrEqual(11);
});

describe('on the spot', () => {
  async function openTurn(radians, how = {}) {
    const rig = createRig();
    const [{ clip }, idle] = [createTurnClip(rig, radians, how), createIdleClip(rig)];
    const app = await openRig(rig.model);
    return { ...app, turn: app.mixer.clipAction(clip), idle: app.mixer.clipAction(idle) };
  }

  test.each([1.57, -1.57, 3])(
    'a clip that turns by %d radians sounds each foot, on time',
    async (radians) => {
      const app = await openTurn(radians);
      app.turn.setLoop(LoopOnce).play().clampWhenFinished = true;
      const steps = app.play(3);
      expect(steps.map(({ foot, kind }) => `${kind} ${foot}`)).toEqual(['walk left', 'walk right']);
      expect(Math.max(Math.abs(steps[0].time - 0.54), Math.abs(steps[1].time - 1.14))).toBeLessThan(0.07);
    },
  );

  test('a model that the app turns sounds even a low lift', async () => {
    const app = await openTurn(0, { lift: 0.025 });
    app.turn.play();
    expect(feetOf(app.play(4.8, { frame: (_, dt) => app.hero.rotateY(1.3 * dt) }))).toBe('lr'.repeat(4));
  });

  test('a march sounds from its second step', async () => {
    const app = await openTurn(0, { lift: 0.2 });
    app.turn.play();
    expect(feetOf(app.play(4.8))).toBe('rlrlrlr');
  });

  test('an idle is silent, also while the app turns it, and in slow motion', async () => {
    const app = await openTurn(0);
    app.idle.play();
    expect(app.play(5, { frame: (_, dt) => app.hero.rotateY(dt) })).toEqual([]);
    app.idle.timeScale = 0.1;
    expect(app.play(30)).toEqual([]);
  });
});
