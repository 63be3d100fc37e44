import {
  type Design,
  GAITS,
  type RenderJob,
  SOUND_KINDS,
  type SoundKind,
  type Wearer,
} from '../../library/entries/internal.js';

/** One variant of one kind. Its `stem` is as in the default bank: `walk-03`. */
export interface DesignVariant {
  kind: SoundKind;
  number: string;
  stem: string;
}

/** Every clip of a surface, the walk's first. */
export const VARIANTS: readonly DesignVariant[] = SOUND_KINDS.flatMap((kind) =>
  Array.from({ length: GAITS[kind].variantCount }, (_, place) => {
    const number = `${place + 1}`.padStart(2, '0');
    return { kind, number, stem: `${kind}-${number}` };
  }),
);

/** The path of the base's clip for a variant. It seeds the design's clip, so default sliders give the same one. */
export function basePath({ base }: Design, { stem }: DesignVariant): string {
  return `${base}/${stem}.mp3`;
}

export function jobFor(design: Design, variant: DesignVariant, wearer?: Wearer): RenderJob {
  return { path: basePath(design, variant), design, ...(wearer && { wearer }) };
}

/** Within the 255 bytes of a file's name, in any script. */
const MAX_NAME_LETTERS = 40;

/** A name made safe for a file name: its letters and digits, with `_` for all else. */
export function fileNameOf(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['surface'];
  return [...words.join('_')].slice(0, MAX_NAME_LETTERS).join('');
}
