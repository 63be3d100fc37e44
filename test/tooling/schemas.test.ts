import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SCHEMA_FILES } from '../../.scripts/schemas.js';
import { bankSchema } from '../../src/library/audio/bank/bank-schema.js';
import { FileError } from '../../src/library/core/files/file-error.js';
import { readJson } from '../../src/library/core/files/read-json.js';
import { levelSchema } from '../../src/sandbox/level/format/schema.js';

const FORMATS = {
  bank: { schema: bankSchema, bundled: 'sounds/bank.json' },
  level: { schema: levelSchema, bundled: 'levels/garden.json' },
};
const VALUES = [
  undefined,
  null,
  true,
  -1,
  0,
  0.1,
  1,
  1.5,
  5,
  11,
  '',
  ' ',
  'a\tb',
  'x',
  'shuffle',
  '#AABBCC',
].concat([[], {}, [1], [1, 2], [1, 2, 3], ['x'], { clip: 'x' }, { variants: ['x'] }]);

function pathsOf(value) {
  if (typeof value !== 'object') return [];
  return Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((rest) => [key, ...rest])]);
}

describe.each(SCHEMA_FILES)('the $name schema', ({ name, url, text }) => {
  const { schema, bundled } = FORMATS[name];
  const validate = new Ajv().compile(JSON.parse(text));
  const [, example] = readFileSync(`docs/content/${name}-format.md`, 'utf8').match(/```json\n(.*?)```/s);

  function verdicts(json) {
    try {
      readJson(Buffer.from(json), name, schema);
      return { ajv: validate(JSON.parse(json)), reader: true };
    } catch (error) {
      expect(error).toBeInstanceOf(FileError);
      // JSON Schema cannot state a refinement, such as that a range is in order.
      const issues = schema.safeParse(JSON.parse(json)).error?.issues;
      return {
        ajv: validate(JSON.parse(json)),
        reader: issues?.every(({ code }) => code === 'custom') ?? false,
      };
    }
  }

  test('is current (npm run schemas)', () => {
    expect(readFileSync(url, 'utf8')).toBe(text);
  });

  test('and the reader accept the bundled file, the example and a $schema', () => {
    const linked = JSON.stringify({ ...JSON.parse(example), $schema: 'x.json' });
    for (const json of [readFileSync(bundled, 'utf8'), example, linked]) {
      expect(verdicts(json)).toEqual({ ajv: true, reader: true });
    }
  });

  test('and the reader agree on the example with a value changed, removed or added', () => {
    const seen = new Set();
    const keys = fc.option(
      fc.constantFrom('remarks', 'avoidLast', 'weight', 'loop', 'delay', 'tint', 'seed'),
      { freq: 2 },
    );
    const paths = fc.constantFrom(...pathsOf(JSON.parse(example)));
    const agree = fc.property(paths, keys, fc.constantFrom(...VALUES), (path, key, value) => {
      const file = JSON.parse(example);
      path.slice(0, -1).reduce((part, step) => part[step], file)[key ?? path.at(-1)] = value;
      const { ajv, reader } = verdicts(JSON.stringify(file));
      seen.add(reader);
      expect(reader).toBe(ajv);
    });
    fc.assert(agree, { numRuns: 400 });
    expect(seen.size).toBe(2);
  });
});
