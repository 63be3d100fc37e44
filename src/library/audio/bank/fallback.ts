import { foldName } from '../../core/fold-name.js';
import { createVocabulary, type Vocabulary } from '../../surfaces/vocabulary.js';
import { FOOTWEAR, type Footwear } from '../../surfaces/wearer.js';
import { SOUND_KINDS, type SoundKind } from './bank.js';
import type { Cue, Cues } from './cues.js';

/** The wrong gait on the right floor beats the wrong floor. An impact is a bullet or a crate, and never a step. */
const KIND_ORDER: Record<SoundKind, readonly SoundKind[]> = {
  walk: ['walk', 'run', 'sneak', 'land', 'jump', 'scuff'],
  run: ['run', 'walk', 'sneak', 'land', 'jump', 'scuff'],
  sneak: ['sneak', 'walk', 'run', 'scuff', 'jump', 'land'],
  jump: ['jump', 'run', 'walk', 'sneak', 'scuff', 'land'],
  land: ['land', 'run', 'walk', 'jump', 'sneak', 'scuff'],
  scuff: ['scuff', 'sneak', 'walk', 'run', 'jump', 'land'],
  impact: ['impact', 'land', 'run', 'walk', 'jump', 'sneak', 'scuff'],
};

export type ParentOf = (surface: string) => string | undefined;

let words: Vocabulary | undefined;

/** A surface and its ancestors, folded. Where no parent is named, the surface that it is a word for is one. */
export function lineageOf(cues: Cues, surface: string, parentOf?: ParentOf): Set<string> {
  words ??= createVocabulary();
  const lineage = new Set<string>();
  for (let name: string | undefined = surface; name; ) {
    const folded = foldName(name);
    if (lineage.has(folded)) break;
    lineage.add(folded);
    // Case may part words, as in `WetSand`, or mean nothing.
    name = cues.surfaces.get(folded)?.parent ?? parentOf?.(folded) ?? words.find(folded) ?? words.find(name);
  }
  return lineage;
}

/**
 * The cues that may sound a step, best first: the surface's own, its ancestors', then `standIn`'s.
 * Within a surface the footwear's come first, in any gait, then those for all footwear, then any other's.
 * With no `standIn` those are the default's and then any other's, in case the default's clips fail.
 */
export function* cuesFor(
  cues: Cues,
  surface: string,
  kind: SoundKind,
  parentOf?: ParentOf,
  standIn?: string,
  footwear?: Footwear,
): Generator<Cue> {
  const lineage = lineageOf(cues, surface, parentOf);
  const order = KIND_ORDER[kind] ?? KIND_ORDER.walk;
  function* own(name: string): Generator<Cue> {
    const { hasFootwear, kinds } = cues.surfaces.get(name) ?? {};
    const first = kind === 'impact' ? '' : (footwear ?? 'shoes');
    for (const worn of hasFootwear ? new Set([first, '', ...FOOTWEAR]) : ['']) {
      for (const other of order) {
        const cue = kinds?.get(worn + other);
        if (cue) yield cue;
      }
    }
  }
  for (const name of lineage) yield* own(name);
  const last = standIn === undefined ? [cues.default, ...cues.surfaces.keys()] : [foldName(standIn)];
  for (const name of new Set(last)) if (!lineage.has(name)) yield* own(name);
}

/** The cues for a named sound or for `surface/kind`. Undefined if `name` is neither. */
export function cuesNamed(cues: Cues, name: string, parentOf?: ParentOf): Iterable<Cue> | undefined {
  const sound = cues.sounds.get(foldName(name));
  if (sound) return [sound];
  const [surface, written, ...more] = name.split('/').map(foldName);
  const kind = SOUND_KINDS.find((known) => known === written);
  return surface && kind && more.length === 0 ? cuesFor(cues, surface, kind, parentOf) : undefined;
}
