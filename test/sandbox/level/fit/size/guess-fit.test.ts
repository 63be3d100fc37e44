import { BoxGeometry, Group, Mesh } from 'three';
import { describe, expect, test } from 'vitest';
import { between, createRandom } from '../../../../../src/library/core/random.js';
import { describeGuess } from '../../../../../src/sandbox/level/fit/size/describe-guess.js';
import { guessFit } from '../../../../../src/sandbox/level/fit/size/guess-fit.js';
import { oddsOfZ } from '../../../../../src/sandbox/level/fit/size/guess-up.js';
import { findNamedThings } from '../../../../../src/sandbox/level/fit/size/named-things.js';
import { sampleFaces } from '../../../../../src/sandbox/level/fit/size/sample.js';
import { generate, KINDS } from './generated.js';

const SEED = process.env.FOOTFALL_SEED ?? '1';
const SCENES = 10;

/** The guess for a scene in metres that was saved with `scale` metres to the unit, and `up`. */
function guess(scene, { scale, up }, wants = {}) {
  const root = new Group().add(scene);
  root.scale.setScalar(1 / scale);
  root.rotation.x = up === 'z' ? Math.PI / 2 : 0;
  root.updateMatrixWorld(true);
  const corners = root
    .getObjectsByProperty('isMesh', true)
    .flatMap(({ geometry, matrixWorld }) => [
      ...geometry.toNonIndexed().applyMatrix4(matrixWorld).attributes.position.array,
    ]);
  return guessFit(new Float32Array(corners), {
    things: findNamedThings(root),
    wantsScale: true,
    wantsUp: true,
    ...wants,
  });
}

describe.each(KINDS)(`generated: %s (seed ${SEED})`, (kind) => {
  test('in metres, it is left alone', () => {
    const random = createRandom(`${SEED} ${kind} metres`);
    const guesses = Array.from({ length: SCENES }, () =>
      guess(generate(kind, random), { scale: 1, up: 'y' }),
    );
    expect(guesses).toEqual(guesses.map(() => ({})));
  });

  test('at a wrong size and on either axis, nearly all come out upright and near their size', () => {
    const random = createRandom(`${SEED} ${kind} wrong`);
    // Unnamed trees may be any height, and a bare corner is much the same on its side.
    const limits = { terrain: [30, 2.5, 2], street: [8, 1.5], 'cut-away room': [4, 1.5, 2] };
    const [leastFactor, slack, most = 1] = limits[kind] ?? [4, 1.4];
    const misses = Array.from({ length: SCENES }, () => {
      const factor = leastFactor * Math.exp(between(random, 0, 3));
      const truth = { scale: random() < 0.5 ? factor : 1 / factor, up: random() < 0.5 ? 'y' : 'z' };
      const { scale = 1, up = 'y' } = guess(generate(kind, random), truth);
      return { truth, up, ratio: scale / truth.scale };
    }).filter(({ truth, up, ratio }) => up !== truth.up || ratio > slack || ratio < 1 / slack);
    expect(misses.length, JSON.stringify(misses)).toBeLessThanOrEqual(most);
  });
});

test.each([0.01, 0.001, 0.0254, 0.3048])(
  'a building at %d metres to the unit gets that very unit',
  (scale) => {
    expect(guess(generate('building', createRandom(1)), { scale, up: 'y' })).toEqual({ scale });
  },
);

test.each(['y', 'z'])('the names of its walls stand a bare, tall corner upright from %s-up', (up) => {
  const slab = (name, size, at) =>
    Object.assign(new Mesh(new BoxGeometry(...size).translate(...at)), { name });
  const corner = new Group().add(
    slab('Cube', [4, 0.1, 2.5], [0, 0, 0]),
    slab('Wall_left', [0.1, 3.5, 2.5], [-2, 1.75, 0]),
    slab('Wall_back', [4, 3.5, 0.1], [0, 1.75, -1.25]),
    slab('Shelf', [1, 0.6, 0.4], [0, 1.5, -1]),
    slab('Shelf', [0.8, 0.8, 0.3], [1.2, 2.4, -1.05]),
  );
  expect(guess(corner, { scale: 1, up }).up ?? 'y').toBe(up);
});

test('a named wall speaks against the axis on which it would lie flat', () => {
  const faces = sampleFaces(new BoxGeometry(4, 3, 4).toNonIndexed().attributes.position.array);
  const shift = (size) => oddsOfZ(faces, [{ kind: 'wall', size }]) - oddsOfZ(faces, []);
  expect(shift([4, 3, 0.1])).toBeLessThan(-3);
  expect(shift([4, 0.1, 3])).toBeGreaterThan(3);
  expect(shift([0.1, 3, 4])).toBeCloseTo(0);
});

test('only what is asked for is guessed', () => {
  const ask = (wants) => guess(generate('building', createRandom(1)), { scale: 0.01, up: 'z' }, wants);
  expect(ask({})).toEqual({ scale: 0.01, up: 'z' });
  expect(ask({ wantsScale: false })).toEqual({ up: 'z' });
  expect(ask({ wantsUp: false }).up).toBeUndefined();
});

test.each([
  ['nothing', []],
  ['a line', [0, 0, 0, 1, 0, 0, 2, 0, 0]],
  ['a bare floor', [-10, 0, -10, 0, 0, 10, 10, 0, -10]],
])('%s is left alone', (_, corners) => {
  expect(guessFit(new Float32Array(corners), { things: [], wantsScale: true, wantsUp: true })).toEqual({});
});

test.each([
  [{ scale: 0.0254 }, 'in inches, so it was rescaled to metres'],
  [{ scale: 32 }, 'too small for a person, so it was enlarged 32 times'],
  [
    { scale: 0.05, up: 'z' },
    'Z-up and too large for a person, so it was turned upright and shrunk to 1/20 of its size',
  ],
])('the notice for %j says what was done', (fit, words) => {
  expect(describeGuess('hut', fit)).toBe(`hut seems to be ${words}.`);
});
