import {
  type Design,
  GAITS,
  KINDS,
  type Kind,
  type RenderJob,
  type Wearer,
} from '../../library/entries/internal.js';

/** One variant of one kind. Its `stem` is as in the default bank: `walk-03`. */
export interface Take {
  kind: Kind;
  number: string;
  stem: string;
}

/** Every clip of a surface, the walk's first. */
export const TAKES: readonly Take[] = KINDS.flatMap((kind) =>
  Array.from({ length: GAITS[kind].variantCount }, (_, place) => {
    const number = `${place + 1}`.padStart(2, '0');
    return { kind, number, stem: `${kind}-${number}` };
  }),
);

/** The base's own clip of a take. It seeds the design's, so that sliders at rest give that very clip. */
export function basePath({ base }: Design, { stem }: Take): string {
  return `${base}/${stem}.mp3`;
}

export function jobFor(design: Design, take: Take, wearer?: Wearer): RenderJob {
  return { path: basePath(design, take), design, ...(wearer && { wearer }) };
}

/** Within the 255 bytes of a file's name, in any script. */
const MOST_NAME_LETTERS = 40;

/** A name as part of a file's name: its own letters and digits, with `_` for all else. */
export function plainName(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['surface'];
  return [...words.join('_')].slice(0, MOST_NAME_LETTERS).join('');
}
