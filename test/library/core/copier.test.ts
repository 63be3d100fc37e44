import { expect, test } from 'vitest';
import { createCopier } from '../../../src/library/core/copier.js';

const bytes = Uint8Array.from({ length: 20 }, (_, at) => at);

test.each([1, 3, 7, 100])('copies made together come out whole at %i bytes a task', async (allowance) => {
  const copy = createCopier(undefined, allowance);
  const copies = await Promise.all([
    copy([bytes.subarray(15), bytes.subarray(0, 0), new Uint16Array(bytes.buffer, 2, 2)]),
    copy([bytes]),
    copy([]),
  ]);
  expect(copies.map((each) => [...new Uint8Array(each)])).toEqual([
    [15, 16, 17, 18, 19, 2, 3, 4, 5],
    [...bytes],
    [],
  ]);
});

test('small copies share the allowance, and one that has to wait can be cancelled', async () => {
  const life = new AbortController();
  const copy = createCopier(life.signal, 30);
  const [first, second] = [copy([bytes]), copy([bytes])];
  life.abort(new Error('left'));
  expect((await first).byteLength).toBe(20);
  await expect(second).rejects.toThrow('left');
});
