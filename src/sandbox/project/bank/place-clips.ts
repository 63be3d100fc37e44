import type { Range } from '../../../library/entries/audio.js';
import {
  type Bank,
  type BankSurface,
  fromDecibels,
  holdersOf,
  KIND_DECIBELS,
  type KindHolder,
  RANDOMIZER_DEFAULTS,
  SOUND_KINDS,
  type SoundKind,
  type SoundSet,
} from '../../../library/entries/internal.js';
import { type BankVariant, clipOf, clipPaths, surfaceIn, surfaceKey } from './bank-clips.js';
import { type Slot, slotOf } from './slot.js';

export interface ClipEdit {
  add: (Slot & { path: string })[];
  remove: ReadonlySet<string>;
}

/** The kinds whose recordings a kind falls back on. Generated steps among recorded ones would sound like another floor. */
const FALLBACK_KINDS: Record<SoundKind, readonly SoundKind[]> = {
  walk: ['run'],
  run: ['walk'],
  sneak: ['walk', 'run'],
  scuff: ['walk', 'run'],
  jump: ['run', 'walk'],
  land: ['run', 'walk'],
  impact: [],
};
/** The most that a bank allows. */
const LOUDEST = 4;

/** The kind that a clip was imported as. Its path holds this, so it is known after a reload or an export. */
export const importedAs = (variant: BankVariant): string | undefined =>
  clipOf(variant).match(/^recordings\/[^/]+\/(\w+)\//)?.[1];

/** Where a bank keeps an imported clip. */
export function clipPath({ surface, kind, footwear }: Slot, name: string): string {
  return `recordings/${safeName(surface)}/${kind}/${footwear ? `${footwear}/` : ''}${safeName(name)}.wav`;
}

export const safeName = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, '-');

/** The imported clips of each surface that has some, by footwear and kind. */
export function importedClips(bank: Bank): (Slot & { paths: string[] })[] {
  return Object.entries(bank.surfaces)
    .flatMap(([surface, sets]) =>
      holdersOf(sets).flatMap(([footwear, holder]) =>
        SOUND_KINDS.map((kind) => ({
          ...slotOf(surface, kind, footwear),
          paths: (holder[kind]?.variants ?? []).filter((variant) => importedAs(variant) === kind).map(clipOf),
        })),
      ),
    )
    .filter(({ paths }) => paths.length > 0);
}

/** What a bank goes back to as its recordings are removed. An export has lost the clips that they displaced, so `site` lends them. */
export function withoutRecordings(bank: Bank, site: Bank): Bank {
  const copy = structuredClone(bank);
  for (const [name, surface] of Object.entries(copy.surfaces)) {
    for (const [footwear, holder] of holdersOf(surface)) {
      for (const kind of SOUND_KINDS.filter((each) => holder[each]?.variants.some(importedAs))) {
        const variants = holder[kind]?.variants.filter((variant) => !importedAs(variant)) ?? [];
        const lent = footwear ? undefined : surfaceIn(site, name)?.[kind];
        if (variants.length > 0) holder[kind] = { ...holder[kind], variants };
        else holder[kind] = lent?.variants.some(importedAs) ? undefined : lent;
      }
    }
  }
  return copy;
}

const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.values(value).some((part) => part !== undefined) ? value : undefined;

/** Edits `bank`: added clips displace those of `shipped` and join the user's, and `shipped` fills what empties. */
export function placeClips(bank: Bank, shipped: Bank, { add, remove }: ClipEdit): void {
  const builtIn = new Set(clipPaths(shipped).filter((path) => !importedAs(path)));
  const keyOf = (surface: string): string => surfaceKey(bank, surface);
  const losing = importedClips(bank).filter(({ paths }) => paths.some((path) => remove.has(path)));
  const touched = [...add, ...losing];

  for (const key of new Set(touched.map(({ surface }) => keyOf(surface)))) {
    let surface: BankSurface = { ...bank.surfaces[key] };
    const original = surfaceIn(shipped, key);
    const isHere = (slot: Slot): boolean => keyOf(slot.surface) === key;
    for (const footwear of new Set(touched.filter(isHere).map((slot) => slot.footwear))) {
      const changes = { add: add.filter((clip) => isHere(clip) && clip.footwear === footwear), remove };
      const context = { builtIn, volume: surface.volume ?? bank.volume ?? RANDOMIZER_DEFAULTS.volume };
      if (footwear) {
        const worn = placeIn(surface.footwear?.[footwear], original?.footwear?.[footwear], changes, context);
        surface.footwear = unlessEmpty({ ...surface.footwear, [footwear]: unlessEmpty(worn) });
      } else surface = placeIn(surface, original, changes, context);
    }
    if (unlessEmpty(surface)) bank.surfaces[key] = surface;
    else delete bank.surfaces[key];
  }
}

/** A copy of a surface, or of one of its footwear, with its clips placed. `volume` is what it inherits. */
function placeIn(
  before: KindHolder | undefined,
  shipped: KindHolder | undefined,
  { add, remove }: ClipEdit,
  { builtIn, volume }: { builtIn: ReadonlySet<string>; volume: Range },
): KindHolder {
  const holder = { ...before };
  const ownOf = (kind: SoundKind): BankVariant[] => {
    const kept = (holder[kind]?.variants ?? []).filter(
      (variant) =>
        !builtIn.has(clipOf(variant)) &&
        !remove.has(clipOf(variant)) &&
        (importedAs(variant) ?? kind) === kind,
    );
    const added = add.filter((clip) => clip.kind === kind);
    const held = new Set(kept.map(clipOf));
    return [...kept, ...new Set(added.map(({ path }) => path).filter((path) => !held.has(path)))];
  };
  const own = Object.fromEntries(SOUND_KINDS.map((kind) => [kind, ownOf(kind)]));

  // Kinds with clips of their own come first, since the volume of a kind that falls back follows theirs.
  for (const kind of SOUND_KINDS.toSorted((a, b) => Math.sign(own[b].length) - Math.sign(own[a].length))) {
    const original = shipped?.[kind];
    const fallback = FALLBACK_KINDS[kind].find((other) => own[other].some(importedAs));
    const source = own[kind].length > 0 ? kind : fallback;
    const previous = holder[kind]?.variants.map(importedAs).find(Boolean);
    if (!source) {
      if (previous) holder[kind] = original;
      continue;
    }
    const set: SoundSet = {
      ...holder[kind],
      variants: source === kind ? own[kind] : own[source].filter(importedAs),
    };
    // The volume is set only when the source kind changes, so that the user's tuning stays.
    if (source !== (previous ?? kind)) {
      const base = holder[source]?.volume ?? holder.volume ?? volume;
      set.volume = source === kind ? original?.volume : fallbackVolume(kind, source, base);
    }
    const layers = set.layers?.filter(({ variants }) => !variants.every((one) => builtIn.has(clipOf(one))));
    holder[kind] = { ...set, layers: layers?.length ? layers : undefined };
  }
  return holder;
}

/** A kind's volume replaces its surface's and the bank's, so a fallback starts from its source's whole volume. */
function fallbackVolume(kind: SoundKind, fallback: SoundKind, base: Range): [number, number] {
  const gain = fromDecibels(KIND_DECIBELS[kind] - KIND_DECIBELS[fallback]);
  const scaled = (volume: number): number => Number(Math.min(volume * gain, LOUDEST).toPrecision(3));
  return typeof base === 'number' ? [scaled(base), scaled(base)] : [scaled(base[0]), scaled(base[1])];
}
