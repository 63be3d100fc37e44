import {
  type Bank,
  type BankSurface,
  foldName,
  holdersOf,
  SOUND_KINDS,
  type SoundSet,
  type Variants,
} from '../../../library/entries/internal.js';

export type BankVariant = Variants['variants'][number];

export function clipOf(variant: BankVariant): string {
  return typeof variant === 'string' ? variant : variant.clip;
}

/** A surface's key as the bank spells it, or else as it is given. */
export function surfaceKey({ surfaces }: Bank, surface: string): string {
  return Object.keys(surfaces).find((key) => foldName(key) === foldName(surface)) ?? surface;
}

export function surfaceIn(bank: Bank, surface: string): BankSurface | undefined {
  const key = surfaceKey(bank, surface);
  return Object.hasOwn(bank.surfaces, key) ? bank.surfaces[key] : undefined;
}

/** Every clip that a bank names, once each. */
export function clipPaths(bank: Bank): string[] {
  const sets = [
    ...Object.values(bank.surfaces)
      .flatMap(holdersOf)
      .flatMap(([, holder]) => SOUND_KINDS.flatMap((kind) => holder[kind] ?? [])),
    ...Object.values(bank.sounds ?? {}),
  ];
  const lists = sets.flatMap((set) => [set, ...(set.layers ?? [])]);
  return [...new Set(lists.flatMap(({ variants }) => variants.map(clipOf)))];
}

/** A copy with each clip renamed. Undefined leaves a clip out, along with whatever that empties. */
export function renameClips(bank: Bank, rename: (clip: string) => string | undefined): Bank {
  function hasClipsAfterRenaming(set: SoundSet): boolean {
    set.variants = set.variants.flatMap((variant): BankVariant[] => {
      const clip = rename(clipOf(variant));
      if (clip === undefined) return [];
      return [typeof variant === 'string' ? clip : { ...variant, clip }];
    });
    if (set.layers) set.layers = set.layers.filter(hasClipsAfterRenaming);
    return set.variants.length > 0;
  }

  const copy: Bank = JSON.parse(JSON.stringify(bank));
  for (const [, holder] of Object.values(copy.surfaces).flatMap(holdersOf)) {
    for (const kind of SOUND_KINDS) {
      if (holder[kind] && !hasClipsAfterRenaming(holder[kind])) delete holder[kind];
    }
  }
  for (const [name, sound] of Object.entries(copy.sounds ?? {})) {
    if (!hasClipsAfterRenaming(sound)) delete copy.sounds?.[name];
  }
  return copy;
}
