import { parseArgs } from 'node:util';
import { type BuiltInSurface, SURFACES } from '../../library/surfaces/names.js';
import { BANK_DEFAULTS, type BankOptions } from './write-bank.js';

export const USAGE = `Usage: npm run sounds -- [options]
  --seed <text>      the same seed gives the same bytes (default: ${BANK_DEFAULTS.seed})
  --out <folder>     where the clips and bank.json go (default: ${BANK_DEFAULTS.out})
  --surface <names>  only these surfaces; separate with commas or repeat (default: all)
  --help             this text`;

/** Reads the command line, and throws an error that names the argument if one is wrong. */
export function parseOptions(args: string[]): BankOptions & { help: boolean } {
  const { values } = parseArgs({
    args,
    options: {
      seed: { type: 'string', default: BANK_DEFAULTS.seed },
      out: { type: 'string', default: BANK_DEFAULTS.out },
      surface: { type: 'string', multiple: true, default: [...BANK_DEFAULTS.surfaces] },
      help: { type: 'boolean', default: false },
    },
  });
  if (values.out.trim() === '') throw new Error('--out needs a folder.');
  const surfaces = new Set(values.surface.flatMap((list) => list.split(',')).map(toSurface));
  return { seed: values.seed, out: values.out, surfaces: [...surfaces], help: values.help };
}

function toSurface(name: string): BuiltInSurface {
  const surface = SURFACES.find((known) => known === name.trim().toLowerCase());
  if (!surface) throw new Error(`--surface "${name}" has no recipe. Choose from: ${SURFACES.join(', ')}.`);
  return surface;
}
