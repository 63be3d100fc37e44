import { describe, expect, test } from 'vitest';
import { box, RATES, walkerIn } from '../../world/scenes.js';

/** Facing -z along the border, wood is on the left. */
const border = () => [
  box([-20, 0], [-1, 0], [-20, 20], { surface: 'wood' }),
  box([0, 20], [-1, 0], [-20, 20], { surface: 'metal' }),
];
const sounded = (steps) => [...new Set(steps.map(({ foot, surface }) => `${foot} ${surface}`))].sort();

describe.each(RATES)('at %i Hz', (rate) => {
  test.each([
    ['forwards', { x: 0, z: -1 }, -1.4, ['left wood', 'right metal']],
    ['backwards', { x: 0, z: -1 }, 1.4, ['left wood', 'right metal']],
    ['backwards, looking aside', { x: 30, z: -30 }, 1.4, ['left wood', 'right metal']],
    ['sideways', { x: 1, z: 0 }, 1.4, ['left metal', 'right wood']],
    ['with no facing', { x: 0, z: 0 }, 1.4, ['left metal', 'right wood']],
  ])('along a border %s, each foot sounds its own side', async (_, facing, z, expected) => {
    const { world, walker, steps, go } = await walkerIn(border(), rate);
    const character = world.addCharacter();
    const fed = [];
    character.on('footstep', (step) => fed.push(step));
    for (const one of [walker, character]) one.face(facing);
    go(0, z, 3, () => character.moveTo(walker.position));
    expect(sounded(steps)).toEqual(expected);
    expect(sounded(fed)).toEqual(expected);
  });
});

test('a facing that is no number is refused by name', async () => {
  const { world, walker } = await walkerIn(border());
  expect(() => walker.face({ x: Number.NaN, z: 0 })).toThrow('The x of walker.face');
  expect(() => world.addCharacter().face({ x: 0 })).toThrow('The z of character.face');
});
