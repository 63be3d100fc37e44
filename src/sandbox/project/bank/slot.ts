import type { Footwear } from '../../../library/entries/index.js';
import { foldName, type SoundKind } from '../../../library/entries/internal.js';

/** Where in a bank a recording goes. */
export interface Slot {
  surface: string;
  kind: SoundKind;
  /** Without it, the recording is for any footwear. */
  footwear?: Footwear;
}

/** A slot in the one form that it is compared in. An impact has no footwear. */
export function slotOf(surface: string, kind: SoundKind, footwear?: Footwear | ''): Slot {
  return footwear && kind !== 'impact' ? { surface, kind, footwear } : { surface, kind };
}

export const isSameSlot = (a: Slot | undefined, b: Slot | undefined): boolean =>
  foldName(a?.surface ?? '') === foldName(b?.surface ?? '') &&
  a?.kind === b?.kind &&
  a?.footwear === b?.footwear;
