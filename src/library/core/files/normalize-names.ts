import type { core } from 'zod/mini';
import { foldName } from '../fold-name.js';
import { isObject } from '../is-object.js';
import { suggest } from './suggest.js';
import { type JsonPath, ValidationError } from './validation-error.js';

export type JsonSchema = core.JSONSchema.JSONSchema;

/**
 * Copies a value with its keys and enum values spelled as its JSON Schema spells them, and throws a
 * `ValidationError` for a name that the schema does not know. The free keys of a record stay as written.
 * Whether the value is valid is left to zod.
 *
 * @param schemas all that the value may match
 */
export function normalizeNames(value: unknown, schemas: unknown[], path: JsonPath = []): unknown {
  if (typeof value === 'string') {
    const names = optionsOfType('string', schemas).flatMap((option) => option.enum ?? [option.const]);
    const isEnum = names.length > 0 && names.every((name) => typeof name === 'string');
    return isEnum ? requireName(value, names, 'name', path) : value;
  }
  if (Array.isArray(value)) {
    const lists = optionsOfType('array', schemas);
    if (lists.length === 0) return value;
    return value.map((item, index) => {
      const itemSchemas = lists.map((list) => list.prefixItems?.[index] ?? list.items);
      return normalizeNames(item, itemSchemas, [...path, index]);
    });
  }
  return isObject(value) ? normalizeKeys(value, optionsOfType('object', schemas), path) : value;
}

function normalizeKeys(value: object, options: JsonSchema[], path: JsonPath): object {
  if (options.length === 0) return value;
  const known = [...new Set(options.flatMap((option) => Object.keys(option.properties ?? {})))];
  const hasFreeKeys = options.some((option) => option.additionalProperties);
  const entries = new Map<string, unknown>();
  for (const [written, item] of Object.entries(value)) {
    const isFree = hasFreeKeys && findName(written, known) === undefined;
    const key = isFree ? written : requireName(written, known, 'key', [...path, written]);
    if (entries.has(key)) throw new ValidationError([...path, written], `"${key}" is given twice.`);
    const schemas = options.map((option) =>
      isFree ? option.additionalProperties : option.properties?.[key],
    );
    entries.set(key, normalizeNames(item, schemas, [...path, key]));
  }
  return Object.fromEntries(entries);
}

/** Those of `schemas`, and of the options of their unions, that describe values of `type`. */
function optionsOfType(type: JsonSchema['type'], schemas: unknown[]): JsonSchema[] {
  return schemas.filter(isObject).flatMap((schema: JsonSchema) => {
    const options = schema.anyOf ?? schema.oneOf;
    if (options) return optionsOfType(type, options);
    return schema.type === type ? [schema] : [];
  });
}

/** The one of `names` that `written` means. */
export function findName(written: string, names: readonly string[]): string | undefined {
  if (names.includes(written)) return written;
  const folded = foldName(written);
  return names.find((name) => foldName(name) === folded);
}

function requireName(written: string, names: readonly string[], what: string, path: JsonPath): string {
  const name = findName(written, names);
  if (name !== undefined) return name;
  throw new ValidationError(path, `unknown ${what} "${written}". ${suggest(written, names)}`);
}
