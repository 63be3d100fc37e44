import * as z from 'zod/mini';
import { foldName } from '../core/fold-name.js';
import { FileError, readJson, suggest } from '../files/index.js';
import { STEP_KINDS, type StepKind } from '../surfaces/footstep.js';
import { DEFAULT_SURFACE, SURFACES } from '../surfaces/names.js';
import type { Range } from './randomizer.js';

/** The takes of one kind of step on one surface. */
export interface SoundSet {
  /** Clip paths, relative to the bank file. */
  variants: string[];
  pitch?: Range;
  volume?: Range;
}

export type BankSurface = { parent?: string } & { [Kind in StepKind]?: SoundSet };

/** A checked bank, its surface names folded. The default surface has sounds. */
export interface Bank {
  default: string;
  surfaces: Map<string, BankSurface>;
}

function range(least: number, most: number): z.ZodMiniOptional<z.ZodMiniType<Range>> {
  const bound = z.number().check(z.gte(least), z.lte(most));
  const isOrdered = z.refine<Range>(([low, high]) => low <= high, 'expected the lower number first.');
  return z.optional(z.tuple([bound, bound]).check(isOrdered));
}

function bankSchema(): z.ZodMiniType<{ default?: string; surfaces: Record<string, BankSurface> }> {
  const name = z.string().check(z.trim(), z.minLength(1));
  const set = z.optional(
    z.object({ variants: z.array(name).check(z.minLength(1)), pitch: range(0.25, 4), volume: range(0, 4) }),
  );
  const kinds = Object.fromEntries(STEP_KINDS.map((kind) => [kind, set]));
  return z.object({
    version: z.literal(1),
    default: z.optional(name),
    surfaces: z.record(z.string(), z.object({ parent: z.optional(name), ...kinds })),
  });
}

/** Reads a bank file (docs/bank-format.md), or throws a `FileError`. */
export function readBank(bytes: Uint8Array, fileName: string): Bank {
  const file = readJson(bytes, fileName, bankSchema());
  const refuse = (key: string, cause: string): never => {
    throw new FileError(fileName, cause, { key });
  };
  const surfaces = new Map<string, BankSurface>();
  const known = [...new Set([...Object.keys(file.surfaces).map(foldName), ...SURFACES])];
  for (const [written, surface] of Object.entries(file.surfaces)) {
    const name = foldName(written);
    const parent = surface.parent && foldName(surface.parent);
    if (surfaces.has(name)) refuse(`surfaces.${written}`, `"${name}" is given twice.`);
    if (parent && !known.includes(parent)) {
      refuse(`surfaces.${written}.parent`, `unknown surface "${parent}". ${suggest(parent, known)}`);
    }
    surfaces.set(name, { ...surface, parent });
  }

  const sounding = [...surfaces.keys()].filter((name) =>
    STEP_KINDS.some((kind) => surfaces.get(name)?.[kind]),
  );
  if (sounding.length === 0) refuse('surfaces', 'no surface has any sounds.');
  const fallback = foldName(
    file.default ?? (sounding.includes(DEFAULT_SURFACE) ? DEFAULT_SURFACE : sounding[0]),
  );
  if (!sounding.includes(fallback)) {
    refuse('default', `the bank has no sounds for "${fallback}". ${suggest(fallback, sounding)}`);
  }
  return { default: fallback, surfaces };
}

/** Where a bank's clip is. A path is a file's name as on disk, so `#`, `?` and `%` are letters in it. */
export function clipUrl(clip: string, bankUrl: URL): URL {
  if (/^(https?|blob|data):/i.test(clip)) return new URL(clip);
  return new URL(clip.replace(/[%#?:]/g, encodeURIComponent).replaceAll('\\', '/'), bankUrl);
}
