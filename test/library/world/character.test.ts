import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { box, floor, stairs, walkerIn, worldOf } from './scenes.js';

const FRAME_RATES = [10, 30, 60, 144];
const at = (x, y = 0, z = 0) => ({ x, y, z });
/** The height of a jump that leaves the ground at one second. */
const arc = (time) => (time < 1 ? 0 : Math.max(0, 4 * (time - 1) - 4.9 * (time - 1) ** 2));

async function characterIn(objects, options = {}) {
  const world = await worldOf(objects);
  const character = world.addCharacter(options);
  const steps = [];
  character.on('footstep', (step) => steps.push(step));
  /** Feeds `path(time)` until the world's time is `until`. */
  function follow(path, until, frameSeconds = () => 1 / 60, state = (_time) => undefined) {
    while (world.time < until) {
      const seconds = frameSeconds();
      character.moveTo(path(world.time + seconds), state(world.time + seconds));
      world.step(seconds);
    }
  }
  return { world, character, steps, follow, kinds: () => steps.map((step) => step.kind) };
}

describe.each(FRAME_RATES)('positions at about %i frames a second', (rate) => {
  const random = createRandom(rate);
  const uneven = () => (0.7 + 0.6 * random()) / rate;

  test.each([1.4, 4])('make the steps of a walker at %f m/s', async (speed) => {
    const ground = () => [box([-5, 6], [-1, 0], undefined, { surface: 'wood' }), box([6, 60], [-1, 0])];
    const ours = await walkerIn(ground());
    ours.go(speed, 0, 10);
    for (const height of [-0.2, 0, 0.25]) {
      const { steps, follow } = await characterIn(ground());
      follow((time) => at(speed * time, height), 10, uneven);
      expect(Math.abs(steps.length - ours.steps.length)).toBeLessThanOrEqual(1);
      expect(Object.keys(steps[3])).toEqual(Object.keys(ours.steps[3]));
      steps.forEach((step, index) => {
        expect(step.kind).toBe(speed > 2 ? 'run' : 'walk');
        expect(step.foot).toBe(index % 2 ? 'left' : 'right');
        expect(step.surface).toBe(step.position.x < 6 ? 'wood' : 'stone');
        expect(step.position.y).toBeCloseTo(0, 3);
      });
    }
  });

  test.each([-0.1, 0, 0.2])('jump and land once, from %f m above the ground', async (height) => {
    const { steps, kinds, follow } = await characterIn([floor()]);
    follow((time) => at(0, height + arc(time)), 3, uneven);
    expect(kinds()).toEqual(['jump', 'land']);
    expect(Math.abs(steps[1].time - 1.816)).toBeLessThan(0.03 + 2 / rate);
  });

  test('land off a ledge without a jump', async () => {
    const { kinds, follow } = await characterIn([floor(), box([-5, 1.3], [0, 2])]);
    follow((time) => at(1.4 * time, Math.max(0, 2 - 4.9 * Math.max(0, time - 1) ** 2) + 0.1), 3, uneven);
    expect(kinds().filter((kind) => kind !== 'walk')).toEqual(['land']);
  });

  test('glide up stairs as walking', async () => {
    const { kinds, follow } = await characterIn([floor(), ...stairs(0.18, 0.3, 20)]);
    follow((time) => at(time, Math.max(0, (time - 0.85) * 0.6)), 6, uneven);
    expect(new Set(kinds())).toEqual(new Set(['walk']));
  });

  test('are silent while standing with a tremble, and across a teleport', async () => {
    const { steps, follow } = await characterIn([floor()]);
    const tremble = () => 0.004 * (random() - 0.5);
    follow((time) => at((time > 2 ? 8 : 0) + tremble(), tremble(), tremble()), 5, uneven);
    expect(steps).toEqual([]);
  });

  test('are silent on a ride, and step when walking on the platform', async () => {
    const deck = box([-9, 9], [-1, 0], [-9, 9], { body: 'moving', surface: 'metal' });
    const { steps, follow } = await characterIn([deck]);
    const ride = (time) => {
      deck.position.set(3 * time, time - 0.5, 0);
      return at(3 * time, time, Math.max(0, time - 3) * 1.4);
    };
    follow(ride, 2.8, uneven);
    expect(steps).toEqual([]);
    follow(ride, 6, uneven);
    expect(steps.length).toBeGreaterThanOrEqual(5);
    expect(new Set(steps.map((step) => `${step.kind} ${step.surface}`))).toEqual(new Set(['walk metal']));
  });
});

test.each([true, false])(
  'positions may change less often than the world steps (repeated: %s)',
  async (repeat) => {
    const { world, character, steps, kinds } = await characterIn([floor()]);
    for (let tick = 0; tick < 1200; tick++) {
      if (repeat || tick % 6 === 0) character.moveTo(at((1.4 * (tick - (tick % 6))) / 120));
      world.step(1 / 120);
    }
    expect(new Set(kinds())).toEqual(new Set(['walk']));
    expect(Math.abs(steps.length - 19)).toBeLessThanOrEqual(1);
  },
);

test("the app's own state sounds a low hop at once, and sneaks", async () => {
  const { steps, kinds, follow } = await characterIn([floor()]);
  const hop = (time) => arc(time) / 4;
  follow(
    (time) => at(0, hop(time)),
    2,
    undefined,
    (time) => ({ grounded: hop(time) === 0 }),
  );
  expect(kinds()).toEqual(['jump', 'land']);
  expect(steps[0].time).toBeLessThan(1.04);
  follow(
    (time) => at(time - 2),
    4,
    undefined,
    () => ({ crouching: true }),
  );
  expect(new Set(kinds().slice(2))).toEqual(new Set(['sneak']));
});

test.each([true, false])(
  "a walker's own path gives the walker's footsteps (grounded told: %s)",
  async (told) => {
    const { world, walker, steps, run, go } = await walkerIn([floor(), ...stairs(0.18, 0.3, 8)]);
    const character = world.addCharacter();
    const heard = [];
    character.on('footstep', (step) => heard.push(step.kind));
    const feed = () => character.moveTo(walker.position, told ? { grounded: walker.grounded } : undefined);
    run(1, feed);
    walker.jump();
    run(1.5, feed);
    go(1.4, 0, 4, feed);
    go(0, 4, 1, feed);
    walker.jump();
    run(2, feed);
    go(0, 0, 1, feed);
    const made = steps.map((step) => step.kind);
    const changes = (kinds) => kinds.filter((kind, index) => kind !== kinds[index - 1]);
    expect(changes(heard)).toEqual(changes(made));
    expect(Math.abs(heard.length - made.length)).toBeLessThanOrEqual(1);
  },
);

test('a teleport too short to be noticed can be declared', async () => {
  const { world, character, steps, follow } = await characterIn([floor()]);
  for (let blink = 0; blink < 9; blink++) {
    character.teleport(at(blink * 0.4));
    follow(() => at(blink * 0.4), world.time + 0.3);
  }
  expect(steps).toEqual([]);
});

describe('foot-down events', () => {
  test('name the ground under the foot with no positions and no step of the world', async () => {
    const pond = box([-5, 0], [-1, 0], undefined, { surface: 'water' });
    const { character, steps } = await characterIn([pond, box([0, 5], [-1, 0])]);
    character.footDown('left', at(-0.1, 0.1));
    character.footDown('left', at(0.1, 0.1), { kind: 'run', intensity: 0.9 });
    character.footDown('right', at(1, 3));
    expect(steps).toMatchObject([
      { kind: 'walk', foot: 'left', surface: 'water' },
      { kind: 'run', surface: 'stone', intensity: 0.9, wet: { surface: 'water' } },
    ]);
  });

  test("replace the gait's steps, take their kind from the speed, and drop a blend's echo", async () => {
    const { character, steps, follow } = await characterIn([floor()], { animated: true });
    follow((time) => at(4 * time), 2);
    character.footDown('right', at(8));
    character.footDown('right', at(8.05));
    expect(steps).toMatchObject([{ kind: 'run', foot: 'right' }]);
  });
});

test('bad input and use after disposal are refused', async () => {
  const { world, character } = await characterIn([floor()]);
  expect(() => character.moveTo(at(Number.NaN))).toThrow(/character.moveTo needs finite/);
  expect(() => character.footDown('hind', at(0))).toThrow(/left, right, both, not "hind"/);
  expect(() => character.footDown('left', at(0), { kind: 'skip' })).toThrow(/not "skip"/);
  world.dispose();
  expect(() => character.moveTo(at(0))).toThrow(/disposed/);
});

test('a listener may dispose of the world in a long step', async () => {
  const { world, character, steps } = await characterIn([floor()]);
  character.on('footstep', world.dispose);
  character.moveTo(at(0));
  character.moveTo(at(3));
  world.step(2);
  expect(steps).toHaveLength(1);
});
