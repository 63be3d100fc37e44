import { expect, test } from 'vitest';
import { colourWord, formatSeen } from '../../../src/sandbox/inspector/looks/words.js';

test.each([
  ['grass', 0.6, ['Looks like grass 60%', 'runner-up wood 30%']],
  ['grass', 0.2, ['Safest guess: grass 20%', 'likeliest wood 30%']],
  [undefined, 0.4, ['Default kept: grass 40%', 'runner-up wood 30%']],
])('a verdict of %s at %d does not contradict its figures', (surface, probability, words) => {
  const others = [{ surface: 'wood', probability: 0.3 }];
  expect(formatSeen({ surface, best: { surface: 'grass', probability }, others })).toEqual(words);
});

test('colours have the words that a person would use', () => {
  const words = { '#8b99a6': 'blue-grey', '#2255cc': 'blue', '#87422c': 'brown', '#960201': 'red' };
  expect(Object.keys(words).map(colourWord)).toEqual(Object.values(words));
});
