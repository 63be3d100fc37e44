import {
  type Bank,
  type BankSurface,
  createCues,
  cuesFor,
  foldName,
  holdersOf,
  inheritTuning,
  type KindHolder,
  RANDOMIZER_DEFAULTS,
  SOUND_KINDS,
  type SoundSet,
  type Tuning,
  type Variants,
} from '../../../library/entries/internal.js';
import { fileNameOf } from '../../designer/design-variants.js';
import { clipOf } from '../../project/bank/bank-clips.js';

export interface KitBank {
  /** Every surface has every kind, with its tuning spelled out, so that a reader needs no rule of fallback. */
  bank: Bank;
  /** For each WAV file that it names, the clip of the source bank. */
  clips: Map<string, string>;
}

/** Windows takes these for devices. */
const RESERVED = /^(con|prn|aux|nul|(com|lpt)\d)$/;

/**
 * Lays a bank out as a folder for each surface and kind. File names are unique, as engines flatten folders.
 *
 * @param parents the level's own surfaces, each with the one that it falls back on
 * @param used the surfaces that the model's tags name
 */
export function kitBank(source: Bank, parents: Record<string, string>, used: string[]): KitBank {
  const cues = createCues(source, () => 0);
  const parentOf = new Map(Object.entries(parents).map(([name, parent]) => [foldName(name), parent]));
  const sets = new Map<unknown, SoundSet>();
  const surfaces = new Map(
    Object.entries(source.surfaces).map(([name, surface]) => [foldName(name), surface]),
  );
  for (const [name, surface] of surfaces) {
    for (const [footwear, holder] of holdersOf(surface)) {
      const above = [source, surface, holder].reduce<Tuning>(inheritTuning, RANDOMIZER_DEFAULTS as Tuning);
      for (const kind of SOUND_KINDS) {
        const set = holder[kind];
        if (set)
          sets.set(cues.surfaces.get(name)?.kinds.get(footwear + kind), {
            ...set,
            ...inheritTuning(above, set),
          });
      }
    }
  }

  const clips = new Map<string, string>();
  function place<Set extends Variants>(set: Set, folder: string, kind: string): Set {
    const heard = set.variants.filter((variant) => typeof variant === 'string' || variant.weight !== 0);
    const variants = (heard.length > 0 ? heard : set.variants).map((variant, at) => {
      const clip = `${folder}/${kind}/${folder}_${kind}_${`${at + 1}`.padStart(2, '0')}.wav`;
      clips.set(clip, clipOf(variant));
      return typeof variant === 'string' ? clip : { ...variant, clip };
    });
    return { ...set, variants };
  }

  function kindsOf(
    name: string,
    folder: string,
    footwear?: keyof NonNullable<BankSurface['footwear']>,
  ): KindHolder {
    const kinds: KindHolder = {};
    for (const kind of SOUND_KINDS) {
      const [cue] = footwear
        ? [cues.surfaces.get(name)?.kinds.get(footwear + kind)]
        : cuesFor(cues, name, kind, (surface) => parentOf.get(surface));
      const set = sets.get(cue);
      if (!set) continue;
      const stem = footwear ? `${footwear}_${kind}` : kind;
      const layers = set.layers?.map((layer, at) =>
        place({ ...layer, ...inheritTuning(set, layer) }, folder, `${stem}_layer${at + 1}`),
      );
      kinds[kind] = { ...place(set, folder, stem), layers };
    }
    return kinds;
  }

  const folders = new Set<string>();
  const entries = [...new Set([...surfaces.keys(), ...parentOf.keys(), ...used.map(foldName)])].map(
    (name) => {
      let folder = fileNameOf(name);
      for (let copy = 2; folders.has(folder) || RESERVED.test(folder); copy++)
        folder = `${fileNameOf(name)}_${copy}`;
      folders.add(folder);
      const worn = holdersOf(surfaces.get(name) ?? {}).flatMap(([footwear]) =>
        footwear ? [[footwear, kindsOf(name, folder, footwear)]] : [],
      );
      return [
        name,
        { ...kindsOf(name, folder), ...(worn.length > 0 && { footwear: Object.fromEntries(worn) }) },
      ];
    },
  );
  return { bank: { version: 1, default: cues.default, surfaces: Object.fromEntries(entries) }, clips };
}
