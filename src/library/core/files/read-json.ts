// This brings zod, which sets globals as it loads, so nothing that the library loads at its start imports it.
import { getNodeValue, type Node, type ParseError, parseTree, visit } from 'jsonc-parser';
import { type core, registry, safeParse, toJSONSchema } from 'zod/mini';
import { isObject } from '../is-object.js';
import { explainIssue } from './explain-issue.js';
import { explainSyntax } from './explain-syntax.js';
import { FileError } from './file-error.js';
import { isHtml } from './is-html.js';
import { findName, type JsonSchema, normalizeNames } from './normalize-names.js';
import { decodeText, notText } from './text.js';
import { type JsonPath, ValidationError } from './validation-error.js';

const MOST_NESTING = 64;

const jsonSchemas = new WeakMap<core.$ZodType, JsonSchema>();

/**
 * Reads JSON as people save it, checked against a `zod/mini` schema whose `version` is a literal.
 * Keys and enum values may be in any letter case. An unknown key is an error unless its object is
 * loose, so a format declares `$schema` for editors. Every failure is a `FileError`.
 *
 * @example
 * const schema = z.object({ version: z.literal(1), name: z.string() });
 * const { name } = readJson(bytes, 'yard.json', schema);
 */
export function readJson<Schema extends core.$ZodType>(
  bytes: Uint8Array,
  fileName: string,
  schema: Schema,
): core.output<Schema> {
  if (isHtml(bytes)) throw new FileError(fileName, 'this is a web page (HTML), not JSON.');
  const text = decodeText(bytes, fileName);
  const tree = parse(text, fileName);
  return checkJson(getNodeValue(tree), fileName, schema, (path) => lineAt(text, locate(tree, path).offset));
}

/** As `readJson`, for a value that is already parsed. Gives a copy and leaves `value` as it is. */
export function checkJson<Schema extends core.$ZodType>(
  value: unknown,
  fileName: string,
  schema: Schema,
  lineOf?: (path: JsonPath) => number,
): core.output<Schema> {
  try {
    const jsonSchema = jsonSchemaOf(schema);
    if (isObject(value)) checkVersion(value, jsonSchema);
    const normalized = normalizeNames(value, [jsonSchema]);
    // An empty message marks the issues for which the schema has no words of its own.
    const result = safeParse(schema, normalized, { reportInput: true, error: () => '' });
    if (result.success) return result.data;
    throw explainIssue(result.error.issues[0]);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const key = error.path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`));
    const where = { line: lineOf?.(error.path), key: key.join('').replace(/^\./, '') };
    throw new FileError(fileName, error.message, where);
  }
}

function parse(text: string, fileName: string): Node {
  if (text.includes('\0')) throw notText(fileName);
  checkStructure(text, fileName);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const line = lineAt(text, errors[0].offset);
    throw new FileError(fileName, `not valid JSON: ${explainSyntax(errors[0], text)}`, { line });
  }
  if (!tree) throw new FileError(fileName, 'the file is empty.');
  return tree;
}

/** Refuses nesting that would overflow the stack, and a repeated key, which would lose its first value. */
function checkStructure(text: string, fileName: string): void {
  const open: Set<string>[] = [];
  const begin = (offset: number): void => {
    if (open.push(new Set()) <= MOST_NESTING) return;
    throw new FileError(fileName, `nested more than ${MOST_NESTING} deep.`, { line: lineAt(text, offset) });
  };
  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(key, offset): void {
      const keys = open[open.length - 1];
      if (keys.has(key))
        throw new FileError(fileName, `"${key}" is given twice.`, { line: lineAt(text, offset) });
      keys.add(key);
    },
  });
}

/** The schema as plain data, which is zod's public way to tell what keys and enum values it has. */
function jsonSchemaOf(schema: core.$ZodType): JsonSchema {
  // Without the global registry's ids, every part is written in place and none is a `$ref`.
  const jsonSchema = jsonSchemas.get(schema) ?? toJSONSchema(schema, { io: 'input', metadata: registry() });
  jsonSchemas.set(schema, jsonSchema);
  return jsonSchema;
}

/** Comes first, because a newer file's unknown keys are not typing mistakes. */
function checkVersion(value: Record<string, unknown>, { properties }: JsonSchema): void {
  const newest = isObject(properties?.version) ? properties.version.const : undefined;
  const version = value[findName('version', Object.keys(value)) ?? 'version'];
  if (typeof newest !== 'number' || typeof version !== 'number' || version <= newest) return;
  throw new ValidationError(
    ['version'],
    `format version ${version} is newer than this Footfall reads (${newest}). Update Footfall.`,
  );
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** The node at `path`, or the nearest ancestor that the file has. */
function locate(node: Node, [part, ...rest]: JsonPath): Node {
  let child: Node | undefined;
  if (node.type === 'array' && typeof part === 'number') child = node.children?.[part];
  if (node.type === 'object' && typeof part === 'string') {
    const properties = node.children ?? [];
    const keys = properties.map((property): string => property.children?.[0].value);
    child = properties[keys.indexOf(findName(part, keys) ?? part)]?.children?.[1];
  }
  return child ? locate(child, rest) : node;
}
