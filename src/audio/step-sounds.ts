import type { Random } from '../core/random.js';
import { STEP_KINDS, type StepKind } from '../surfaces/footstep.js';
import type { Bank, SoundSet } from './bank.js';
import { type ParentOf, setsFor } from './fallback.js';
import { createRandomizer, type Randomizer, type Take } from './randomizer.js';

export interface StepSoundsOptions<Clip> {
  /** Loads one clip, from wherever the bank's files are. It is called once for each path. */
  load(path: string): Promise<Clip>;
  /** Told once of each clip that fails. */
  onError(error: unknown): void;
  parentOf?: ParentOf;
  random?: Random;
}

export interface StepSounds<Clip> {
  /**
   * The best take that can play right now, at worst one of `standIn` (default the bank's default).
   * Starts to load a better one, if the bank has it.
   */
  choose(surface: string, kind: StepKind, standIn?: string): (Take<string> & { clip: Clip }) | undefined;
  /** Loads what these kinds of step (default all) on `surface` will play. Never rejects. */
  load(surface: string, kinds?: readonly StepKind[]): Promise<void>;
}

/** A bank in use: which clips have arrived, and which one sounds each step. */
export function createStepSounds<Clip>(bank: Bank, options: StepSoundsOptions<Clip>): StepSounds<Clip> {
  const { load, onError, parentOf, random } = options;
  const clips = new Map<string, Clip>();
  const requests = new Map<string, Promise<unknown>>();
  const opened = new Map<SoundSet, { randomizer: Randomizer<string>; settled: Promise<unknown> }>();
  const isLoaded = (path: string): boolean => clips.has(path);

  function request(path: string): Promise<unknown> {
    const pending = requests.get(path) ?? load(path).then((clip) => clips.set(path, clip), onError);
    requests.set(path, pending);
    return pending;
  }

  function open(set: SoundSet): { randomizer: Randomizer<string>; settled: Promise<unknown> } {
    const entry = opened.get(set) ?? {
      randomizer: createRandomizer(set.variants, { ...set, random }),
      settled: Promise.all(set.variants.map(request)),
    };
    opened.set(set, entry);
    return entry;
  }

  async function loadKind(surface: string, kind: StepKind): Promise<void> {
    for (const set of setsFor(bank, surface, kind, parentOf)) {
      await open(set).settled;
      if (set.variants.some(isLoaded)) return;
    }
  }

  return {
    choose(surface, kind, standIn) {
      for (const set of setsFor(bank, surface, kind, parentOf, standIn)) {
        const take = open(set).randomizer.next(isLoaded);
        if (take) return { ...take, clip: clips.get(take.variant) as Clip };
      }
      return undefined;
    },
    async load(surface, kinds = STEP_KINDS) {
      await Promise.all(kinds.map((kind) => loadKind(surface, kind)));
    },
  };
}
