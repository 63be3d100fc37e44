import fc from 'fast-check';
import { Euler, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createListenerOrientation } from '../../../../src/library/audio/mixer/listener-orientation.js';

const number = fc.integer({ min: -300, max: 300 }).map((n) => n / 100);
const triple = fc.tuple(number, number, number);

function placed(direction, ...tellings) {
  const facing = createListenerOrientation({
    context: { listener: {} },
    lastSetOrientation: () => tellings.shift(),
  });
  while (tellings.length > 0) facing.read();
  const place = new Vector3();
  facing.setPannerPosition({ setPosition: place.set.bind(place) }, direction, 2);
  return place;
}

test('turns a direction as three.js does, whatever the lengths of forward and up, and however up leans', () => {
  fc.assert(
    fc.property(triple, triple, number, (angles, towards, lean) => {
      const turn = new Euler(...angles);
      const told = [...new Vector3(0, 0, -3).applyEuler(turn), ...new Vector3(0, 0.5, lean).applyEuler(turn)];
      const expected = new Vector3(...towards).applyEuler(turn).multiplyScalar(2);
      expect(placed(new Vector3(...towards), told).distanceTo(expected)).toBeLessThan(1e-6);
    }),
  );
});

test('a listener that faces nowhere keeps its last facing', () => {
  expect(placed({ x: 1, y: 0, z: 0 }, [0, 0, 1, 0, 1, 0], [0, 0, 0, 0, 1, 0]).x).toBe(-2);
});
