import { foldName } from '../core/fold-name.js';
import type { StepKind } from '../surfaces/footstep.js';
import type { Bank, SoundSet } from './bank.js';

/** Each row has every kind, since the wrong gait on the right floor beats the wrong floor. */
const KIND_ORDER: Record<StepKind, readonly StepKind[]> = {
  walk: ['walk', 'run', 'sneak', 'land', 'jump', 'scuff'],
  run: ['run', 'walk', 'sneak', 'land', 'jump', 'scuff'],
  sneak: ['sneak', 'walk', 'run', 'scuff', 'jump', 'land'],
  jump: ['jump', 'run', 'walk', 'sneak', 'scuff', 'land'],
  land: ['land', 'run', 'walk', 'jump', 'sneak', 'scuff'],
  scuff: ['scuff', 'sneak', 'walk', 'run', 'jump', 'land'],
};

export type ParentOf = (surface: string) => string | undefined;

/** The sets that may sound a step, best first: the surface's own, its ancestors', `standIn`'s. */
export function* setsFor(
  bank: Bank,
  surface: string,
  kind: StepKind,
  parentOf?: ParentOf,
  standIn = bank.default,
): Generator<SoundSet> {
  const lineage = new Set([foldName(surface)]);
  // The loop visits what it adds, and a circle of parents adds nothing new.
  for (const name of lineage) {
    const parent = bank.surfaces.get(name)?.parent ?? parentOf?.(name);
    if (parent) lineage.add(foldName(parent));
  }
  for (const name of lineage.add(standIn)) {
    for (const other of KIND_ORDER[kind] ?? KIND_ORDER.walk) {
      const set = bank.surfaces.get(name)?.[other];
      if (set) yield set;
    }
  }
}
