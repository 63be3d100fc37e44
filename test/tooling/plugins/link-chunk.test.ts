import { expect, test } from 'vitest';
import { linkChunk } from '../../../src/tooling/plugins/link-chunk.js';

const addressOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

test('a linked chunk imports nothing, runs once, and uses what its loader imported', async () => {
  const code = `import { basename as nameOf } from 'node:path';
    let calls = 0;
    const count = (path) => nameOf(path) + ++calls;
    export { count as counted };`;
  const { chunk } = linkChunk(code, '');
  expect(chunk).not.toContain('import');
  const { default: load } = await import(addressOf(linkChunk(code, addressOf(chunk)).loader));
  const [first, second] = await Promise.all([load(), load()]);
  expect([first.counted('a/b'), second.counted('a/c')]).toEqual(['b1', 'c2']);
});

test('an export that cannot be linked fails the build', () => {
  expect(() => linkChunk("export * from 'three';", 'late.ts')).toThrow('late.ts');
});
