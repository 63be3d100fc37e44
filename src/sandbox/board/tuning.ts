import type { Range } from '../../library/entries/audio.js';
import type { SurfaceOptions } from '../../library/entries/index.js';
import {
  type Bank,
  clamp,
  createCues,
  createSurfaceTable,
  cuesFor,
  holdersOf,
  RANDOMIZER_DEFAULTS,
  SOUND_KINDS,
  type SoundKind,
} from '../../library/entries/internal.js';
import { surfaceIn } from '../project/bank/bank-clips.js';

/** A sound's ranges as a sound designer reads them. */
export interface Dials {
  /** Semitones, at the middle of the range. */
  pitch: number;
  /** Semitones either way. */
  pitchSpread: number;
  /** Decibels, at the middle of the range. */
  volume: number;
  /** Decibels either way. */
  volumeSpread: number;
}

/** One button of the sound board: a kind of sound on a surface. */
export interface Pad {
  surface: string;
  kind: SoundKind;
}

/** `least` and `most` are the bank format's limits, but that silence has no place on a scale of decibels. */
const SCALES = {
  pitch: { perDecade: 12 / Math.log10(2), least: 0.25, most: 4 },
  volume: { perDecade: 20, least: 0.001, most: 4 },
};
type Quantity = keyof typeof SCALES;

/** Makes the function that says whose clips a pad plays: its own, or those it falls back on. */
export function createClipOwnerLookup(bank: Bank, options?: SurfaceOptions): (pad: Pad) => Pad {
  const table = createSurfaceTable(options);
  const cues = createCues(bank, () => 0);
  return (pad) => {
    const [cue] = cuesFor(cues, pad.surface, pad.kind, (surface) => table.lineage(surface)[1]);
    if (!cue) return pad;
    const { name } = cue;
    const cut = name.lastIndexOf('/');
    return { surface: name.slice(0, cut), kind: name.slice(cut + 1) as SoundKind };
  };
}

function rangeOf(bank: Bank, { surface, kind }: Pad, quantity: Quantity): Range {
  const own = surfaceIn(bank, surface);
  const holder = holdersOf(own ?? {}).find(([, one]) => one[kind])?.[1];
  return (
    holder?.[kind]?.[quantity] ??
    holder?.[quantity] ??
    own?.[quantity] ??
    bank[quantity] ??
    RANDOMIZER_DEFAULTS[quantity]
  );
}

function toDial(range: Range, quantity: Quantity): [middle: number, spread: number] {
  const { perDecade, least } = SCALES[quantity];
  const ends = typeof range === 'number' ? [range, range] : range;
  const [low, high] = ends.map((end) => perDecade * Math.log10(Math.max(end, least)));
  return [(low + high) / 2, (high - low) / 2];
}

function toRange(middle: number, spread: number, quantity: Quantity): Range {
  const { perDecade, least, most } = SCALES[quantity];
  const [low, high] = [middle - spread, middle + spread].map((end) =>
    Number(clamp(10 ** (end / perDecade), least, most).toPrecision(4)),
  );
  return low === high ? low : [low, high];
}

export function readDials(bank: Bank, pad: Pad): Dials {
  const [pitch, pitchSpread] = toDial(rangeOf(bank, pad, 'pitch'), 'pitch');
  const [volume, volumeSpread] = toDial(rangeOf(bank, pad, 'volume'), 'volume');
  return { pitch, pitchSpread, volume, volumeSpread };
}

/**
 * Turns one dial of a pad, in `bank` itself. Its layers, its clips by footwear, and with `together` the surface's other kinds,
 * move by as much, so that the balance between them stays.
 */
export function turnDial(bank: Bank, pad: Pad, dial: keyof Dials, value: number, together: boolean): void {
  const quantity = dial.startsWith('pitch') ? 'pitch' : 'volume';
  const by = value - readDials(bank, pad)[dial];
  function moved(range: Range): Range {
    const [middle, spread] = toDial(range, quantity);
    if (dial === quantity) return toRange(middle + by, spread, quantity);
    return toRange(middle, Math.max(0, spread + by), quantity);
  }
  const own = surfaceIn(bank, pad.surface) ?? {};
  for (const [, holder] of holdersOf(own)) {
    for (const kind of together ? SOUND_KINDS : [pad.kind]) {
      const set = holder[kind];
      if (!set) continue;
      set[quantity] = moved(
        set[quantity] ?? holder[quantity] ?? own[quantity] ?? bank[quantity] ?? RANDOMIZER_DEFAULTS[quantity],
      );
      for (const layer of set.layers ?? []) {
        if (layer[quantity] !== undefined) layer[quantity] = moved(layer[quantity]);
      }
    }
  }
}
