import { FileError } from '../../core/files/file-error.js';
import { checkJson, readJson } from '../../core/files/read-json.js';
import { suggest } from '../../core/files/suggest.js';
import { foldName } from '../../core/fold-name.js';
import { SURFACES } from '../../surfaces/names.js';
import { type Bank, defaultSurfaceOf, soundingSurfaces } from './bank.js';
import { bankSchema } from './bank-schema.js';

/** Reads a bank file (docs/content/bank-format.md), or throws a `FileError`. Names stay as they were written. */
export function readBank(bytes: Uint8Array, fileName: string): Bank {
  return checkNames(readJson(bytes, fileName, bankSchema), fileName);
}

/** A checked copy of a bank that was parsed or built in memory. Throws a `FileError` under `name`. */
export function checkBank(value: unknown, name = 'bank'): Bank {
  return checkNames(checkJson(value, name, bankSchema), name);
}

/** What a schema cannot say: that names are distinct, and refer to something. */
function checkNames(bank: Bank, fileName: string): Bank {
  const refuse = (key: string, cause: string): never => {
    throw new FileError(fileName, cause, { key });
  };
  for (const table of ['surfaces', 'sounds'] as const) {
    const seen = new Set<string>();
    for (const written of Object.keys(bank[table] ?? {})) {
      const name = foldName(written);
      if (name === '') refuse(table, 'a name is blank.');
      if (seen.has(name)) refuse(`${table}.${written}`, `"${name}" is given twice.`);
      seen.add(name);
    }
  }
  const known = [...new Set([...Object.keys(bank.surfaces).map(foldName), ...SURFACES])];
  for (const [written, { parent }] of Object.entries(bank.surfaces)) {
    if (parent && !known.includes(foldName(parent))) {
      refuse(`surfaces.${written}.parent`, `unknown surface "${parent}". ${suggest(parent, known)}`);
    }
  }
  const sounding = soundingSurfaces(bank);
  if (sounding.length === 0) refuse('surfaces', 'no surface has any sounds.');
  const fallback = defaultSurfaceOf(bank);
  if (!sounding.includes(fallback)) {
    refuse('default', `the bank has no sounds for "${fallback}". ${suggest(fallback, sounding)}`);
  }
  return bank;
}
