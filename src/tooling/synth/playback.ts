import type { SoundKind } from '../../library/audio/bank/bank.js';

/** Narrow, as the variants differ already and a floor that changes pitch seems to change size. */
export const BANK_PLAYBACK = { mode: 'no-repeat', pitch: [0.97, 1.03], volume: [0.85, 1] };

/** Where a kind departs from the bank's settings. Avoiding too many variants would make their order a loop. */
const KIND_PLAYBACK: Partial<Record<SoundKind, object>> = {
  walk: { avoidLast: 3 },
  run: { avoidLast: 2 },
  // Three variants heard over and over need more variation.
  sneak: { pitch: [0.93, 1.07], volume: [0.75, 1] },
  scuff: { pitch: [0.92, 1.08] },
  land: { volume: [0.92, 1] },
  // Things of many sizes strike, often in bursts.
  impact: { pitch: [0.88, 1.12], volume: [0.8, 1] },
};

/** Now and then a foot slips a little after a landing. */
const SLIP = { chance: 0.3, delay: [0.06, 0.12], pitch: [1, 1.15], volume: [0.25, 0.4] };

/** A kind's entry in the bank file, given the clips that its surface has of each kind. */
export function describeKind(kind: SoundKind, clipsOf: (kind: SoundKind) => string[]): object {
  const slips = kind === 'land' ? clipsOf('scuff') : [];
  return {
    ...KIND_PLAYBACK[kind],
    variants: clipsOf(kind),
    ...(slips.length > 0 && { layers: [{ ...SLIP, variants: slips }] }),
  };
}
