import { foldName } from '../../core/fold-name.js';
import { STEP_KINDS } from '../../surfaces/footstep.js';
import { DEFAULT_SURFACE } from '../../surfaces/names.js';
import type { Footwear } from '../../surfaces/wearer.js';
import type { RandomizerOptions, Range } from './randomizer.js';

/** What a surface can sound: the kinds of step, and being struck by something else. */
export const SOUND_KINDS = [...STEP_KINDS, 'impact'] as const;

export type SoundKind = (typeof SOUND_KINDS)[number];

/** Passed down from the bank to a surface, to its kinds and to their layers. The nearest wins. */
export type Tuning = Pick<RandomizerOptions, 'mode' | 'avoidLast' | 'pitch' | 'volume'>;

export interface Variants extends Tuning {
  /** Clip paths, relative to the bank file. */
  variants: (string | { clip: string; weight?: number })[];
}

export interface BankLayer extends Variants {
  /** Seconds after the main clip. Default 0. */
  delay?: Range;
  /** 0 to 1. Default 1. */
  chance?: number;
}

export interface SoundSet extends Variants {
  layers?: BankLayer[];
}

/** How a named sound is played. What is left out is the mixer's to decide. */
export interface Playback {
  polyphony?: number;
  loop?: boolean;
  bus?: string;
}

/** What holds kinds: a surface, or one of its footwear. */
export type KindHolder = Tuning & { [Kind in SoundKind]?: SoundSet };

export interface BankSurface extends KindHolder {
  parent?: string;
  footwear?: { [Worn in Footwear]?: Omit<KindHolder, 'impact'> };
}

/** The surface itself, under no name, and then each footwear that it has clips for. */
export function holdersOf(surface: BankSurface): [footwear: Footwear | '', holder: KindHolder][] {
  return [['', surface], ...(Object.entries(surface.footwear ?? {}) as [Footwear, KindHolder][])].filter(
    ([, holder]) => holder,
  ) as [Footwear | '', KindHolder][];
}

/** A bank file as plain data (docs/content/bank-format.md). `JSON.stringify` writes it back. */
export interface Bank extends Tuning {
  $schema?: string;
  version: 1;
  default?: string;
  surfaces: Record<string, BankSurface>;
  sounds?: Record<string, SoundSet & Playback>;
}

/** The folded name of the surface that sounds when no other can. */
export function defaultSurfaceOf(bank: Bank): string {
  const sounding = soundingSurfaces(bank);
  return foldName(bank.default ?? (sounding.includes(DEFAULT_SURFACE) ? DEFAULT_SURFACE : sounding[0]));
}

/** Where a bank's clip is. A path is a file's name as on disk, so `#`, `?` and `%` are letters in it. */
export function clipUrl(clip: string, bankUrl: URL): URL {
  if (/^(https?|blob|data):/i.test(clip)) return new URL(clip);
  return new URL(clip.replace(/[%#?:]/g, encodeURIComponent).replaceAll('\\', '/'), bankUrl);
}

export function soundingSurfaces({ surfaces }: Bank): string[] {
  return Object.keys(surfaces)
    .filter((name) =>
      holdersOf(surfaces[name]).some(([, holder]) => SOUND_KINDS.some((kind) => holder[kind])),
    )
    .map(foldName);
}
