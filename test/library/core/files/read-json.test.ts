import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { FileError } from '../../../../src/library/core/files/file-error.js';
import { checkJson, readJson } from '../../../../src/library/core/files/read-json.js';

const schema = z.object({
  $schema: z.optional(z.string()),
  version: z.literal(1),
  name: z.optional(z.string()),
  skyColor: z._default(z.enum(['blue', 'grey']), 'blue'),
  size: z.optional(z.union([z.number().check(z.positive()), z.tuple([z.number(), z.number()])])),
  rules: z.optional(z.record(z.string(), z.enum(['wood', 'gravel']))),
  parts: z.optional(
    z.array(
      z.discriminatedUnion('shape', [
        z.object({ shape: z.literal('box'), width: z.number() }),
        z.object({
          shape: z.literal('ball'),
          radius: z.number().check(z.refine((r) => r < 9, 'too round.')),
        }),
      ]),
    ),
  ),
});
const read = (content) => readJson(Buffer.from(content), 'yard.json', schema);
const clean =
  '{"version":1,"name":"Café","skyColor":"grey","rules":{"Oak":"wood"},"parts":[{"shape":"box","width":2}]}';

test.each([
  ['a UTF-8 mark', `\ufeff${clean}`],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['CRLF, comments and trailing commas', `// yard\r\n${clean.replace('}]}', ',},/* end */],\r\n}')}`],
  ['other letter case', clean.replace(/version|skyColor|grey|wood|shape|box|width/g, (s) => s.toUpperCase())],
])('%s reads as clean JSON does', (_, content) => {
  expect(read(content)).toEqual(JSON.parse(clean));
});

test.each([
  ['', 'yard.json: the file is empty.'],
  ['<!DOCTYPE html><p>', 'web page'],
  ['glTF\x02\0\0\0', 'binary data'],
  ['{"version":1\r\n"name":"a"}', 'yard.json, line 2: not valid JSON: comma expected.'],
  ['{"version":1\r\r"name":"a"}', 'yard.json, line 3: not valid JSON'],
  ['{"version":1,"parts":[', 'ends too soon'],
  ['['.repeat(100_000), 'nested more than 64'],
  ['```json\n{"version":1}\n```', 'Remove the ``` lines'],
  ['{"version":NaN}', 'unexpected NaN. A number must be finite.'],
  ["{'version':1}", 'straight double quotes'],
  ['{“version”:1}', 'straight double quotes'],
  ['{version:1}', 'Put keys and text in double quotes.'],
  ['{"version":1,"size":.5}', 'Write a 0 before the point.'],
  ['{"version":1,"name":"a\\walk.wav"}', 'In a path, write / for \\.'],
  ['{"version":"1"}', 'expected 1, found "1". Remove the quotes.'],
  ['{"version":1,"skyColor":"ｇｒｅｙ"}', 'Did you mean "grey"?'],
  ['[]', 'expected an object, found []'],
  ['{}', 'version: expected 1, but it is missing'],
  ['{"portals":1,"Version":2}', 'format version 2 is newer'],
  [
    '{"version":1,\n"skyColour":"blue"}',
    'line 2, skyColour: unknown key "skyColour". Did you mean "skyColor"?',
  ],
  [
    '{"version":1,"RULES":{\n\n"a":"gravle"}}',
    'line 3, rules.a: unknown name "gravle". Did you mean "gravel"?',
  ],
  ['{"version":1,"parts":[{"shape":"pyramid"}]}', 'Expected one of: box, ball.'],
  ['{"version":1,"parts":[{"shape":"box","width":"2"}]}', 'parts[0].width: expected a number, found "2".'],
  ['{"version":1,"parts":[{"shape":"ball","radius":10}]}', 'parts[0].radius: too round.'],
  ['{"version":1,"parts":[{}]}', 'parts[0].shape: expected "box" or "ball"'],
  ['{"version":1,"size":-1}', 'size: expected more than 0, found -1.'],
  ['{"version":1,"size":"big"}', 'size: expected a number or a list'],
  ['{"version":1,"size":[1,null]}', 'size[1]: expected a number, found null'],
  ['{"version":1,"name":"a","Name":"b"}', '"name" is given twice'],
  ['{"version":1,"name":"a","name":"b"}', '"name" is given twice'],
])('bad file %# is explained', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('names are matched in tuples, unions and loose objects, whose own keys stay as written', () => {
  const note = z.strictObject({ foot: z.enum(['left', 'right']) });
  const loose = z.looseObject({ route: z.tuple([z.number(), z.union([z.string(), note])]) });
  const check = (value) => checkJson(value, 'walk', loose);
  expect(check({ ROUTE: [1, { Foot: 'LEFT' }], Mine: { Foot: 'LEFT' } })).toEqual({
    route: [1, { foot: 'left' }],
    Mine: { Foot: 'LEFT' },
  });
  expect(check({ route: [1, 'LEFT'] }).route).toEqual([1, 'LEFT']);
  expect(() => check({ route: [1, { feet: 'left' }] })).toThrow('route[1].feet: unknown key "feet". Did you');
});

test('a damaged file gives a result or a FileError', () => {
  const patch = fc.oneof(fc.string(), fc.json({ maxDepth: 2 }));
  fc.assert(
    fc.property(fc.nat(clean.length), fc.nat(8), patch, (at, cut, text) => {
      try {
        expect(read(clean.slice(0, at) + text + clean.slice(at + cut)).version).toBe(1);
      } catch (error) {
        expect(error).toBeInstanceOf(FileError);
      }
    }),
    { numRuns: 1000 },
  );
});

const named = (hex) =>
  Buffer.concat([Buffer.from('{"version":1,\n"name":"'), Buffer.from(hex, 'hex'), Buffer.from('"}')]);

test.each([
  ['Windows-1252', named('436166e9')],
  ['Windows-1250', named('a3f3649f')],
  ['Windows-1251', named('d1e0e4')],
  ['GBK', named('bba8d4b0')],
  ['Shift JIS', named('835c8374')],
  ['UTF-8 with a stray byte', named('436166c3a920e9')],
  ['unmarked UTF-16', Buffer.from(clean, 'utf16le')],
  ['unmarked UTF-16 of ASCII', Buffer.from('{"version":1}', 'utf16le').swap16()],
  ['UTF-16 with half a character', Buffer.from('\ufeff{"version":1,"name":"\ud83c"}', 'utf16le')],
])('%s is refused, not misread', (_, content) => {
  expect(() => read(content)).toThrow(/^yard.json: .* save the file as UTF-8/);
});

test('any text is read back from UTF-8 and from marked UTF-16', () => {
  const readsBack = fc.property(fc.string({ unit: 'binary' }), (name) => {
    const text = JSON.stringify({ version: 1, name });
    for (const content of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(read(content).name).toBe(name);
    }
  });
  fc.assert(readsBack, { examples: [['\ufffd'], ['CafÃ©'], ['<meta charset="koi8-r">é']] });
});
