import { expect, test } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { box, floor, worldOf } from '../world/scenes.js';

const room = (x, tags, y = [0, 3], z = [-5, 5]) => box(x, y, z, { area: true, ...tags });

async function roomsOf(...areas) {
  const { acoustics } = await worldOf([floor(), ...areas]);
  const at = (x, y = 0, z = 0) => {
    const { rooms, count } = acoustics.roomsAt({ x, y, z });
    return rooms.slice(0, count).map((share) => ({ ...share }));
  };
  const weights = (...point) => Object.fromEntries(at(...point).map((r) => [r.reverb ?? 'dry', r.weight]));
  return { acoustics, at, weights };
}

test('feet on the floor are fully inside, and the storeys above and below are outside', async () => {
  const { weights } = await roomsOf(room([0, 10], { reverb: 'hall' }));
  for (const y of [-0.03, 0, 1.7]) expect(weights(5, y)).toEqual({ hall: 1 });
  expect(weights(5, 2.75).hall).toBeCloseTo(0.5);
  for (const x of [-0.1, 0.1, 5]) for (const y of [-0.2, 3.1]) expect(weights(x, y)).toEqual({});
  expect(weights(-0.6)).toEqual({});
  expect(weights(Number.NaN)).toEqual({});
});

test('rooms fade in from the open air, and into each other with no gap', async () => {
  const { weights } = await roomsOf(room([0, 10], { reverb: 'hall' }), room([10, 14], { reverb: 'tunnel' }));
  expect(weights(0).hall).toBeCloseTo(0.5);
  let before = 0;
  for (let x = -1; x < 13; x += 0.05) {
    const { hall = 0, tunnel = 0 } = weights(x);
    expect(Math.abs(hall - before), `at ${x}`).toBeLessThan(0.08);
    if (x > 0.5) expect(hall + tunnel, `at ${x}`).toBeCloseTo(1);
    before = hall;
  }
});

test('the smallest room wins, even a dry one, and a puddle is no room', async () => {
  const { weights, acoustics } = await roomsOf(
    room([0, 30], { reverb: 'cave' }),
    room([4, 8], { reverb: 'room' }),
    room([12, 13], { reverb: 'none' }),
    room([18, 22], { surface: 'water' }, [0, 0.1]),
  );
  expect([6, 12.5, 20].map((x) => weights(x))).toEqual([{ room: 1 }, { dry: 1 }, { cave: 1 }]);
  expect(weights(4).room).toBeCloseTo(0.5);
  expect(weights(4).cave).toBeCloseTo(0.5);
  expect(acoustics.reverbs).toEqual(['room', 'cave']);
});

test('tags are read as Blender writes them, and a moving room takes its sound along', async () => {
  const tags = { Reverb: ' Hall', BUS: 'Ambience', amount: '0.25', uniformity: 7, body: 'moving' };
  const cabin = room([0, 4], tags);
  const { at } = await roomsOf(cabin);
  const inside = [{ reverb: 'hall', bus: 'ambience', amount: 0.25, uniformity: 1, weight: 1 }];
  expect(at(2)).toEqual(inside);
  cabin.position.x += 20;
  expect([at(2), at(22)]).toEqual([[], inside]);
});

test('weights are positive and add up to 1 at most (seed "rooms")', async () => {
  const random = createRandom('rooms');
  const span = () => [between(random, -5, 0), between(random, 0.1, 5)];
  const { at } = await roomsOf(
    ...Array.from({ length: 6 }, () => room(span(), { reverb: 'room' }, span(), span())),
  );
  for (let i = 0; i < 500; i++) {
    const weights = at(...[0, 0, 0].map(() => between(random, -6, 6))).map(({ weight }) => weight);
    expect(Math.min(...weights)).toBeGreaterThan(0);
    expect(weights.reduce((sum, weight) => sum + weight, 0)).toBeLessThan(1 + 1e-9);
  }
});
