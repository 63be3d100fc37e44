import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { MARK_KINDS } from '../../../../src/library/effects/mark-material.js';
import { createMarks } from '../../../../src/library/effects/marks.js';
import { createSurfaceTable } from '../../../../src/library/surfaces/table.js';
import { createHitMarks } from '../../../../src/sandbox/tools/view/hit-marks.js';
import { build } from '../../level/helpers.js';

const on = (surface) => ({ point: new Vector3(), normal: new Vector3(0, 0, 1), surface });

function setUp() {
  const marks = createMarks();
  const table = createSurfaceTable(build({ surfaces: { brass: 'metal' } }).surfaces);
  return {
    marks,
    life: marks.mesh.geometry.getAttribute('life'),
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
  const { life, add } = setUp();
  add(on(surface), blade);
  expect(MARK_KINDS[life.getZ(0)]).toBe(kind);
});

test('a mark fits its prop, follows it, and is wiped without the others', () => {
  const { marks, life, add, removeFrom } = setUp();
  const prop = { pose: new Matrix4(), radius: 0.1 };
  add(on('glass'), false, prop);
  add(on('wood'), false);
  prop.pose.makeTranslation(3, 0, 0);
  marks.update(1);
  const matrix = marks.mesh.getMatrixAt(0, new Matrix4());
  expect(matrix.elements[12]).toBeCloseTo(3);
  expect(new Vector3().setFromMatrixScale(matrix).y).toBeLessThan(prop.radius);
  removeFrom(prop);
  expect([0, 1].map((index) => (1 - life.getX(index)) / life.getY(index) < 1)).toEqual([false, true]);
});
