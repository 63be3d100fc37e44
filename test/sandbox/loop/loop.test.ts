import { describe, expect, test, vi } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { createLoop } from '../../../src/sandbox/loop/loop.js';

/** A loop, past its first frame, with one system that records what it is given. */
function rig(tickRate = 60) {
  const loop = createLoop({ tickRate });
  const seen = { ticks: 0, time: 0, alpha: 0, seconds: 0 };
  loop.add({
    name: 'probe',
    tick(seconds) {
      seen.ticks++;
      seen.time += seconds;
    },
    frame: (seconds, alpha) => Object.assign(seen, { seconds, alpha }),
  });
  loop.frame(0);
  const ticksAt = (now) => {
    const before = seen.ticks;
    loop.frame(now);
    return seen.ticks - before;
  };
  return { loop, seen, ticksAt };
}

describe('time', () => {
  test.each([60, 72, 90, 120])('a jittery display at the tick rate of %i gets one tick a frame', (rate) => {
    const random = createRandom(rate);
    const { ticksAt } = rig(rate);
    const counts = new Set();
    for (let i = 1; i < 5000; i++) counts.add(ticksAt((i + between(random, -0.2, 0.2)) / rate));
    expect([...counts]).toEqual([1]);
  });

  test.each([59.94, 60.06])('a display at %f costs one odd frame for each tick of drift', (display) => {
    const random = createRandom(display);
    const { ticksAt, seen } = rig(60);
    let odd = 0;
    for (let i = 1; i <= 10_000; i++) if (ticksAt(i / display + between(random, -0.001, 0.001)) !== 1) odd++;
    expect(odd).toBeLessThanOrEqual(10);
    expect(Math.abs(seen.time - 10_000 / display)).toBeLessThan(1.1 / 60);
  });

  test.each([24, 30, 40, 50, 72, 90, 144, 240])('interpolated time is even on a display at %i', (display) => {
    const { loop, seen } = rig(60);
    let drawn = 0;
    for (let i = 1; i <= 600; i++) {
      loop.frame(i / display);
      const next = seen.time + seen.alpha / 60;
      if (i > 10) expect(next - drawn).toBeCloseTo(1 / display, 9);
      drawn = next;
    }
    expect(Math.abs(drawn - 600 / display)).toBeLessThan(1 / 60);
  });

  test.each([1, 2, 3])('uneven frames lose no time and keep alpha in range (seed %i)', (seed) => {
    const random = createRandom(seed);
    const { loop, seen } = rig(90);
    for (let now = 0; now < 30; now += between(random, 0, 0.05)) {
      loop.frame(now);
      expect(seen.alpha >= 0 && seen.alpha < 1).toBe(true);
      expect(Math.abs(seen.time + seen.alpha / 90 - now)).toBeLessThan(1 / 90);
    }
  });

  test('a stall is capped and leaves no debt', () => {
    const { ticksAt } = rig();
    expect([ticksAt(30), ticksAt(30 + 1 / 60)]).toEqual([6, 1]);
  });

  test('time that repeats, runs back or is not a number gives no tick and does no harm', () => {
    const { ticksAt } = rig();
    expect([0, -5, Number.NaN, 1, 1 + 1 / 60].map(ticksAt)).toEqual([0, 0, 0, 0, 1]);
  });

  test('the tick follows a new rate, and a bad rate is refused', () => {
    const { loop, seen, ticksAt } = rig();
    loop.tickRate = 120;
    expect([ticksAt(1 / 60), seen.time]).toEqual([2, 1 / 60]);
    expect(() => Object.assign(loop, { tickRate: 0 })).toThrow(/tickRate .* 0/);
  });
});

describe('pause', () => {
  test.each([0, 100])('resuming after %i paused frames neither jumps nor bursts', (frames) => {
    const { loop, seen, ticksAt } = rig();
    loop.frame(0.025);
    const { alpha } = seen;
    const alphas = new Set();
    loop.add({ name: 'head', pause: 'always', frame: (_, given) => alphas.add(given) });
    loop.paused = true;
    for (let i = 1; i <= frames; i++) expect(ticksAt(i / 7)).toBe(0);
    loop.paused = false;
    expect([ticksAt(50), seen.seconds, [...alphas]]).toEqual([0, 0, [alpha]]);
    expect(ticksAt(50 + 1 / 60)).toBe(1);
  });

  test.each([
    ['always', 1],
    [undefined, 0],
  ])('mode %s runs %i times while paused', (pause, calls) => {
    const { loop } = rig();
    const system = { name: 'menu', pause, tick: vi.fn(), frame: vi.fn() };
    loop.add(system);
    loop.paused = true;
    loop.frame(1 / 60);
    expect(system.tick).toHaveBeenCalledTimes(calls);
    expect(system.frame).toHaveBeenCalledTimes(calls);
  });

  test('pausing inside a tick stops the ticks still due', () => {
    const { loop, ticksAt } = rig();
    loop.add({ name: 'pauser', tick: () => Object.assign(loop, { paused: true }) });
    expect(ticksAt(0.1)).toBe(1);
  });
});

describe('systems', () => {
  const logged = (log, name, more) => {
    const hooks = ['tick', 'frame', 'dispose'].map((hook) => [hook, () => log.push(`${hook} ${name}`)]);
    return { name, ...Object.fromEntries(hooks), ...more };
  };

  test('run by priority, ticks before frames, and are disposed of once', () => {
    const { loop } = rig();
    const log = [];
    const remove = loop.add(logged(log, 'b'));
    loop.add(logged(log, 'c'));
    loop.add(logged(log, 'a', { priority: -1 }));
    loop.frame(1 / 60);
    remove();
    remove();
    expect(log.join()).toBe('tick a,tick b,tick c,frame a,frame b,frame c,dispose b');
  });

  test('one removed during a frame gets no further update', () => {
    const { loop } = rig();
    const log = [];
    loop.add({ name: 'remover', priority: -1, tick: loop.add(logged(log, 'a')) });
    loop.frame(0.05);
    expect(log).toEqual(['dispose a']);
  });

  test('a system cannot be added twice', () => {
    const { loop } = rig();
    const system = logged([], 'a');
    loop.add(system);
    expect(() => loop.add(system)).toThrow(/"a" is already/);
  });
});
