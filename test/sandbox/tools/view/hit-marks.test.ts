import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createMarks } from '../../../../src/library/effects/marks.js';
import { createSurfaceTable } from '../../../../src/library/surfaces/table.js';
import { HIT_LOOKS } from '../../../../src/sandbox/tools/view/hit-looks.js';
import { createHitMarks } from '../../../../src/sandbox/tools/view/hit-marks.js';
import { laid } from '../../../library/effects/laid.js';
import { build } from '../../level/helpers.js';

const on = (surface) => ({ point: new Vector3(), normal: new Vector3(0, 0, 1), surface });

function setUp() {
  const marks = createMarks(Object.values(HIT_LOOKS));
  const table = createSurfaceTable(build({ surfaces: { brass: 'metal' } }).surfaces);
  return {
    marks,
    ...createHitMarks(marks, table, createRandom(1)),
  };
}

test.each([
  ['wood', false, 'hole'],
  ['brass', false, 'dent'],
  ['glass', false, 'crack'],
  ['water', false, 'ripple'],
  ['wood', true, 'slash'],
  ['water', true, 'ripple'],
])('%s, by a blade: %s, takes a %s', (surface, blade, kind) => {
  const { marks, add } = setUp();
  add(on(surface), blade);
  marks.update(0);
  const names = Object.keys(HIT_LOOKS);
  expect(names.at(laid(marks.mesh)[0].rowFromEnd)).toBe(kind);
});

test('a mark fits its prop, follows it, and is wiped without the others', () => {
  const { marks, add, removeFrom } = setUp();
  const prop = { pose: new Matrix4(), radius: 0.1 };
  add(on('glass'), false, prop);
  add(on('wood'), false);
  prop.pose.makeTranslation(3, 0, 0);
  marks.update(1);
  const [{ at, length }] = laid(marks.mesh);
  expect(at.x).toBeCloseTo(3);
  expect(length).toBeLessThan(prop.radius);
  removeFrom(prop);
  marks.update(1);
  expect(laid(marks.mesh).map((mark) => mark.at.x)).toEqual([expect.closeTo(0)]);
});
