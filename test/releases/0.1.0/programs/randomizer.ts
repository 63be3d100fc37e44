// `createRandomizer`, with every option. Runs in Node.
import {
  createRandomizer,
  type Draw,
  type Random,
  type Randomizer,
  type RandomizerOptions,
  type Range,
} from 'footfall/audio';
import { check, same } from './check.js';

function seeded(): Random {
  let state = 12_345;
  return () => {
    state = (state * 16_807) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

function draw(options: RandomizerOptions): Draw<string>[] {
  const randomizer = createRandomizer(['a', 'b', 'c'], { random: seeded(), ...options });
  return Array.from({ length: 60 }, () => randomizer.next() as Draw<string>);
}
const spell = (options: RandomizerOptions): string =>
  draw(options)
    .map(({ variant }) => variant)
    .join('');

same(spell({ mode: 'sequence' }), 'abc'.repeat(20), 'a sequence');
check(/(.)\1/.test(spell({ mode: 'random' })), 'random repeats');
check(!/(.)\1/.test(spell({})), 'the default never repeats');
check(!/(.).?\1/.test(spell({ mode: 'no-repeat', avoidLast: 2 })), 'the last two are avoided');
for (const round of spell({ mode: 'shuffle' }).match(/.../g) ?? []) {
  same([...round].sort().join(''), 'abc', 'a shuffled round');
}
check(!spell({ weights: [1, 0, 1] }).includes('b'), 'a weight of 0 is never drawn');
same(draw({}), draw({}), 'a seeded run');

const [pitch, volume]: Range[] = [[1.5, 2], 0.5];
for (const drawn of draw({ pitch, volume })) {
  check(drawn.pitch >= 1.5 && drawn.pitch <= 2 && drawn.volume === 0.5, 'pitch and volume are in range');
}

const numbers: Randomizer<number> = createRandomizer([1, 2, 3]);
same(numbers.variants, [1, 2, 3], 'the variants');
same(numbers.next((variant) => variant === 2)?.variant, 2, 'the one usable variant');
check(numbers.next(() => false) === undefined, 'nothing is drawn from none');
console.log('done');
