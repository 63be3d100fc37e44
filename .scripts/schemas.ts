// Writes docs/schemas/ from the schemas that the readers check files with.
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as z from 'zod/mini';
import { bankSchema, footwearSchema, kindSchema } from '../src/library/audio/bank/bank-schema.js';
import { levelSchema } from '../src/sandbox/level/format/schema.js';

const FOLDER = new URL('../docs/schemas/', import.meta.url);

// A part with an id is written once. The reader gives none, since it shares this registry with an app's own zod.
z.globalRegistry.add(kindSchema, { id: 'kind' }).add(footwearSchema, { id: 'footwear' });

const FORMATS = [
  { name: 'bank', title: 'Footfall bank', schema: bankSchema },
  { name: 'level', title: 'Footfall level', schema: levelSchema },
];

export const SCHEMA_FILES = FORMATS.map(({ name, title, schema }) => {
  // Draft 7 is the newest that editors support in full.
  const json = z.toJSONSchema(schema, { target: 'draft-7', io: 'input' });
  const text = `${JSON.stringify({ $schema: json.$schema, title, ...json }, null, 2)}\n`;
  return { name, url: new URL(`${name}.schema.json`, FOLDER), text };
});

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  mkdirSync(FOLDER, { recursive: true });
  for (const { url, text } of SCHEMA_FILES) writeFileSync(url, text);
}
