import { Group } from 'three';
import { expect, test } from 'vitest';
import { readTags } from '../../../src/library/surfaces/tags.js';

function leafOf(...chain) {
  return chain.reduce((parent, userData) => {
    const child = Object.assign(new Group(), { userData });
    parent.add(child);
    return child;
  }, new Group());
}

test('an untagged object is static and nothing else', () => {
  expect(readTags(new Group())).toEqual({ area: false, body: 'static', spawn: false });
});

test('each tag comes from the nearest object that sets it, in any case and padding', () => {
  const leaf = leafOf(
    { surface: 'stone', ' BODY ': ' Moving', Layer: 3, area: true, reverb: 'Hall' },
    { Sounds: ' Wood ', area: 0 },
    { surface: ' ', bus: 'Cave', reverb: null },
  );
  expect(readTags(leaf)).toEqual({
    surface: 'wood',
    body: 'moving',
    layer: '3',
    area: false,
    spawn: false,
    reverb: 'hall',
    bus: 'cave',
  });
});

test('flags are read as exporters write them', () => {
  for (const spawn of [true, 1, '1.0', 'true', ' True '])
    expect(readTags(leafOf({ spawn })).spawn).toBe(true);
  for (const spawn of [false, 0, '0', 'false', '', {}]) expect(readTags(leafOf({ spawn })).spawn).toBe(false);
});
