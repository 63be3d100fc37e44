import { Group, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createInput } from '../../../../src/sandbox/input/intent.js';
import { createSelectMoves } from '../../../../src/sandbox/input/xr/select-moves.js';
import { createClaims } from '../../../../src/sandbox/input/xr/xr-claims.js';

function setUp(hasStick = false) {
  const claims = createClaims();
  const source = { ray: new Group(), hasStick, layout: { lower: hasStick ? {} : undefined } };
  const sources = { list: [source], consume: (_action, consumer) => claims.add(consumer) };
  const moves = createSelectMoves(sources, new Vector3(), { snapDegrees: 90 });
  const input = createInput([moves]);
  const seen = { turns: 0, teleports: 0 };
  function hold(seconds) {
    for (let frame = 0; frame < seconds * 100; frame++) {
      input.read(0.01);
      seen.turns += input.intent.snap / (Math.PI / 2);
      seen.teleports += Number(input.intent.teleport);
    }
  }
  function release(how = 'end') {
    claims.release(source, how);
    hold(0.1);
    return seen;
  }
  claims.offer(source);
  return { source, arrows: moves.arrows, intent: input.intent, hold, release };
}

test.each([
  [0.1, 'end', 0],
  [0.5, 'end', 1],
  [0.5, 'cancel', 0],
])('a select of %f s that comes to its %s teleports %i times', (seconds, how, teleports) => {
  const { hold, release, arrows } = setUp();
  hold(seconds);
  expect(release(how)).toEqual({ turns: 0, teleports });
  expect(arrows.shown).toBe(false);
});

test.each([
  [0.45, 0.1, 1],
  [-0.45, 0.1, -1],
  [0.45, 1.9, 3],
])('pointing %f radians left for %f s turns %i times and goes nowhere', (yaw, seconds, turns) => {
  const { source, intent, hold, release } = setUp();
  hold(0.3);
  expect(intent.aim).toBe(source);
  source.ray.rotation.y = yaw;
  hold(seconds);
  expect(intent.aim).toBeUndefined();
  expect(release()).toEqual({ turns, teleports: 0 });
});

test('a controller with a stick gets no arrows', () => {
  const { source, arrows, intent, hold } = setUp(true);
  hold(0.3);
  expect([arrows.shown, intent.aim]).toEqual([false, source]);
});
