import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createCapsule, gapsOf, kindsOf, openApp, slab } from '../app.js';

/** How an app shows a remote player between packets: the next x, from the shown one and the last two packets. */
const SHOWS = {
  snapped: ({ latest }) => latest,
  eased: ({ shown, latest, dt }) => shown + (latest - shown) * (1 - Math.exp(-12 * dt)),
  interpolated: ({ from, latest, since, interval }) => from + (latest - from) * Math.min(1, since / interval),
};

/** Walks for 20 s, then stands for 3. `isLost` is asked of each packet. */
async function watch(show, hertz, speed, isLost) {
  const app = await openApp([slab('wood', { size: 900 })]);
  const hero = app.follow(createCapsule(), 0.9);
  const net = { latest: 0, from: 0, since: 0, packet: 0, interval: 1 / hertz };
  app.run(1);
  const steps = app.run(23, (time, dt) => {
    if (time * hertz >= net.packet + 1 && !isLost(++net.packet))
      Object.assign(net, {
        from: hero.position.x,
        latest: speed * Math.min(20, net.packet / hertz),
        since: 0,
      });
    net.since += dt;
    hero.position.x = SHOWS[show]({ ...net, shown: hero.position.x, dt });
  });
  return steps.map((step) => ({ ...step, time: step.time - 1 }));
}

describe.each(Object.keys(SHOWS))('a remote player that is %s', (show) => {
  test.each([
    [10, 1.4, 'walk', 1.9],
    [5, 1.4, 'walk', 1.9],
    [10, 4, 'run', 2.92],
    [5, 4, 'run', 2.92],
  ])(
    'at %d Hz and %d m/s makes a steady %s, with a tenth of its packets lost',
    (hertz, speed, kind, cadence) =>
      fc.assert(
        fc.asyncProperty(
          fc.uniqueArray(fc.integer({ min: 1, max: 20 * hertz }), {
            minLength: 2 * hertz,
            maxLength: 2 * hertz,
          }),
          async (lost) => {
            // A longer silence is a stop.
            const isLost = (packet) =>
              lost.includes(packet) &&
              !(lost.includes(packet - 1) && (hertz < 10 || lost.includes(packet - 2)));
            const all = await watch(show, hertz, speed, isLost);
            const steps = all.filter(({ time }) => time > 1.5 && time < 19.5);
            // The first loss in smooth motion cannot be told from a stop.
            const strides = steps.filter((step) => step.kind !== 'scuff');
            expect(steps.length - strides.length).toBeLessThanOrEqual(Number(show === 'interpolated'));
            expect(strides.filter((step) => step.kind !== kind).length).toBeLessThanOrEqual(
              Number(show === 'interpolated'),
            );
            expect(Math.abs(strides.length - 18 * cadence)).toBeLessThan(2.5);
            if (show !== 'interpolated')
              expect(Math.max(...gapsOf(steps).map((gap) => Math.abs(gap * cadence - 1)))).toBeLessThan(0.25);
            expect(all.at(-1).time).toBeLessThan(21.1);
          },
        ),
        { seed: 25, numRuns: 6, endOnFailure: true },
      ),
  );
});

test('jitter about one spot, and teleports one after another, are silent', async () => {
  const app = await openApp([slab('wood', { size: 900 })]);
  const hero = app.follow(createCapsule(), 0.9);
  expect(app.run(10, (time) => hero.position.setX(3 * Math.floor(2 * time)))).toEqual([]);
  app.run(1);
  expect(app.run(10, (time) => hero.position.setX(60 + 0.03 * Math.sin(Math.floor(10 * time) ** 2)))).toEqual(
    [],
  );
});

test('a remote jump sounds once, with its landing', async () => {
  const app = await openApp([slab('wood', { size: 900 })]);
  const hero = app.follow(createCapsule(), 0.9);
  const steps = app.run(5, (now) => {
    const time = Math.floor(10 * now) / 10;
    hero.position.set(1.4 * time, 0.9 + Math.max(0, (time - 2) * (4.5 - 4.9 * (time - 2))), 0);
  });
  expect(steps.filter(({ foot }) => foot === 'both').map(({ kind }) => kind)).toEqual(['jump', 'land']);
  expect(kindsOf(steps)).not.toContain('scuff');
});
