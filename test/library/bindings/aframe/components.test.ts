import { expect, test } from 'vitest';
import { footstepsComponent } from '../../../../src/library/bindings/aframe/components.js';

/** What `follow` is given for an attribute, once A-Frame has filled in the schema's defaults. */
function optionsOf(given) {
  const entries = Object.entries(footstepsComponent.schema).map(([name, row]) => [
    name,
    given[name] ?? row.default,
  ]);
  const component = { el: {}, data: Object.fromEntries(entries) };
  footstepsComponent.init.call(component);
  footstepsComponent.update.call(component);
  return component.target.options;
}

test("a bare attribute leaves every option to follow's default", () => {
  expect(optionsOf({})).toEqual({});
});

test('text becomes the values that follow takes', () => {
  const text = { feet: 'L, R', height: '0', own: 'false', tracked: 'true', footwear: 'boots', weight: '90' };
  expect(optionsOf(text)).toEqual({
    feet: ['L', 'R'],
    height: 0,
    own: false,
    tracked: true,
    footwear: 'boots',
    weight: 90,
  });
  expect(optionsOf({ up: '0 -1  0.5' })).toEqual({ up: { x: 0, y: -1, z: 0.5 } });
  expect(optionsOf({ feet: 'false' })).toEqual({ feet: false });
  expect(optionsOf({ velocity: '1 0 2', gait: 'sneak', volume: '0.5', enabled: 'false' })).toEqual({
    velocity: { x: 1, y: 0, z: 2 },
    gait: 'sneak',
    volume: 0.5,
    enabled: false,
  });
});
