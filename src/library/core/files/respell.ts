import { type core, safeParse } from 'zod/mini';
import { foldName } from '../fold-name.js';
import { suggest } from './names.js';

export type Path = readonly PropertyKey[];

/** A place where a document and its schema disagree. */
export class Mismatch extends Error {
  readonly path: Path;

  constructor(path: Path, cause: string) {
    super(cause);
    this.path = path;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function definitionOf(schema: core.$ZodType): core.$ZodTypes['_zod']['def'] {
  return (schema as core.$ZodTypes)._zod.def;
}

/**
 * Rewrites keys and enum values to the schema's own spelling, and throws a `Mismatch` for a name the
 * schema does not know. Free keys of a record are the user's and stay as written.
 */
export function respell(value: unknown, schema: core.$ZodType, path: Path = []): unknown {
  const definition = definitionOf(schema);
  if ('innerType' in definition) return respell(value, definition.innerType, path);
  switch (definition.type) {
    case 'pipe':
      return respell(value, definition.in, path);
    case 'lazy':
      return respell(value, definition.getter(), path);
    case 'enum':
    case 'literal': {
      const names = [...(schema._zod.values ?? [])].filter((name) => typeof name === 'string');
      return typeof value === 'string' && names.length > 0 ? spell(value, names, 'name', path) : value;
    }
    case 'array':
    case 'tuple':
      if (!Array.isArray(value)) return value;
      return value.map((item, index) => {
        const part = definition.type === 'array' ? definition.element : definition.items[index];
        return part ? respell(item, part, [...path, index]) : item;
      });
    case 'record':
      return respellEntries(value, path, (key) => [
        String(respell(key, definition.keyType, [...path, key])),
        definition.valueType,
      ]);
    case 'object':
      return respellEntries(value, path, (key) => {
        const { shape, catchall } = definition;
        const names = Object.keys(shape);
        const isOpen = catchall && definitionOf(catchall).type !== 'never';
        if (isOpen && findName(key, names) === undefined) return [key, catchall];
        const name = spell(key, names, 'key', [...path, key]);
        return [name, shape[name]];
      });
    case 'union':
      return respellUnion(value, definition, path);
    default:
      return value;
  }
}

/** The one of `names` that `written` means. */
export function findName(written: string, names: readonly string[]): string | undefined {
  const folded = foldName(written);
  return names.includes(written) ? written : names.find((name) => foldName(name) === folded);
}

function spell(written: string, names: readonly string[], what: string, path: Path): string {
  const name = findName(written, names);
  if (name === undefined)
    throw new Mismatch(path, `unknown ${what} "${written}". ${suggest(written, names)}`);
  return name;
}

function respellEntries(
  value: unknown,
  path: Path,
  lookUp: (key: string) => [string, core.$ZodType],
): unknown {
  if (!isObject(value)) return value;
  const entries = new Map<string, unknown>();
  for (const [key, item] of Object.entries(value)) {
    const [name, part] = lookUp(key);
    if (entries.has(name)) throw new Mismatch([...path, key], `"${name}" is given twice.`);
    entries.set(name, respell(item, part, [...path, name]));
  }
  return Object.fromEntries(entries);
}

function respellUnion(value: unknown, union: core.$ZodUnionDef, path: Path): unknown {
  if ('discriminator' in union && isObject(value)) {
    const tag = String(union.discriminator);
    const written = value[findName(tag, Object.keys(value)) ?? tag];
    const namesOf = (option: core.$ZodType): string[] =>
      [...(option._zod.propValues?.[tag] ?? [])].map(String);
    if (typeof written === 'string') {
      const name = spell(written, union.options.flatMap(namesOf), 'name', [...path, tag]);
      const option = union.options.find((candidate) => namesOf(candidate).includes(name));
      if (option) return respell(value, option, path);
    }
    return value;
  }
  let mismatch: unknown;
  let closest = value;
  for (const option of union.options) {
    try {
      const respelled = respell(value, option, path);
      if (safeParse(option, respelled).success) return respelled;
      if (respelled !== value) closest = respelled;
    } catch (error) {
      mismatch ??= error;
    }
  }
  if (mismatch && closest === value) throw mismatch;
  return closest;
}
