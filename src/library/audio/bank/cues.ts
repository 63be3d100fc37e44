import { foldName } from '../../core/fold-name.js';
import type { Random } from '../../core/random.js';
import {
  type Bank,
  type BankLayer,
  defaultSurfaceOf,
  holdersOf,
  type Playback,
  SOUND_KINDS,
  type SoundSet,
  type Tuning,
} from './bank.js';
import { createRandomizer, drawFrom, type Randomizer, type Range } from './randomizer.js';

/** One of the clips that together make a drawn sound. */
export interface DrawnLayer<Clip> {
  clip: Clip;
  /** The clip's path in the bank. */
  variant: string;
  rate: number;
  gain: number;
  /** Seconds after the sound begins. */
  delay: number;
}

/** One random draw from a cue: what to play, this once. */
export interface DrawnSound<Clip> extends Playback {
  /** The sound that answered, after any fallback: `wood/walk` or `click`. */
  name: string;
  /** The main clip first, with no delay. Never empty. */
  layers: DrawnLayer<Clip>[];
}

/** One sound of a bank, its inherited settings applied, with the memory of what it last played. */
export interface Cue {
  name: string;
  playback: Playback;
  main: Randomizer<string>;
  layers: { randomizer: Randomizer<string>; delay: Range; chance: number }[];
  /** Every clip it can play, the main ones first. */
  paths: string[];
  /** Whether every one of them is known to have arrived, so that a draw need not ask. */
  isLoaded: boolean;
}

/** A bank's sounds by folded name. */
export interface Cues {
  default: string;
  /** `kinds` has keys such as `walk`, and if the surface `hasFootwear`, such as `bootswalk`. */
  surfaces: Map<string, { parent?: string; hasFootwear: boolean; kinds: Map<string, Cue> }>;
  sounds: Map<string, Cue>;
}

/** A click or a loop should not wander as steps do. */
const NAMED_TUNING: Tuning = { pitch: 1, volume: 1 };

/** The surface whose cue this is. */
export const surfaceOf = ({ name }: Cue): string => name.slice(0, name.lastIndexOf('/'));

export function createCues(bank: Bank, random: Random): Cues {
  function randomizerOf({ variants }: BankLayer, tuning: Tuning): Randomizer<string> {
    const entries = variants.map((variant) => (typeof variant === 'string' ? { clip: variant } : variant));
    const clips = entries.map(({ clip }) => clip);
    return createRandomizer(clips, { ...tuning, weights: entries.map(({ weight = 1 }) => weight), random });
  }

  function cueOf(name: string, set: SoundSet & Playback, above: Tuning): Cue {
    const tuning = inheritTuning(above, set);
    const main = randomizerOf(set, tuning);
    const layers = (set.layers ?? []).map((layer) => ({
      randomizer: randomizerOf(layer, inheritTuning(tuning, layer)),
      delay: layer.delay ?? 0,
      chance: layer.chance ?? 1,
    }));
    const paths = [...main.variants, ...layers.flatMap(({ randomizer }) => randomizer.variants)];
    return {
      name,
      playback: { polyphony: set.polyphony, loop: set.loop, bus: set.bus },
      main,
      layers,
      paths,
      isLoaded: false,
    };
  }

  const cues: Cues = { default: defaultSurfaceOf(bank), surfaces: new Map(), sounds: new Map() };
  for (const [written, surface] of Object.entries(bank.surfaces)) {
    const name = foldName(written);
    const kinds = new Map<string, Cue>();
    for (const [footwear, holder] of holdersOf(surface)) {
      const tuning = inheritTuning(inheritTuning(bank, surface), holder);
      for (const kind of SOUND_KINDS) {
        const set = holder[kind];
        if (set) kinds.set(footwear + kind, cueOf(`${name}/${kind}`, set, tuning));
      }
    }
    cues.surfaces.set(name, { parent: surface.parent, hasFootwear: !!surface.footwear, kinds });
  }
  for (const [written, sound] of Object.entries(bank.sounds ?? {})) {
    const name = foldName(written);
    cues.sounds.set(name, cueOf(name, sound, NAMED_TUNING));
  }
  return cues;
}

/** Draws among the clips that have arrived. A layer with none is left out; a main clip cannot be. */
export function drawSound<Clip>(
  cue: Cue,
  clips: ReadonlyMap<string, Clip>,
  random: Random,
): DrawnSound<Clip> | undefined {
  const main = drawLayer(cue, cue.main, 0, clips, random);
  if (!main) return undefined;
  const layers = [main];
  for (const { randomizer, delay, chance } of cue.layers) {
    const layer = random() < chance && drawLayer(cue, randomizer, delay, clips, random);
    if (layer) layers.push(layer);
  }
  return { name: cue.name, layers, ...cue.playback };
}

function drawLayer<Clip>(
  { isLoaded }: Cue,
  randomizer: Randomizer<string>,
  delay: Range,
  clips: ReadonlyMap<string, Clip>,
  random: Random,
): DrawnLayer<Clip> | undefined {
  const draw = isLoaded ? randomizer.next() : randomizer.next((path) => clips.has(path));
  if (!draw) return undefined;
  const { variant, pitch, volume } = draw;
  return {
    clip: clips.get(variant) as Clip,
    variant,
    rate: pitch,
    gain: volume,
    delay: drawFrom(delay, random),
  };
}

export function inheritTuning(above: Tuning, own: Tuning): Tuning {
  return {
    mode: own.mode ?? above.mode,
    avoidLast: own.avoidLast ?? above.avoidLast,
    pitch: own.pitch ?? above.pitch,
    volume: own.volume ?? above.volume,
  };
}
