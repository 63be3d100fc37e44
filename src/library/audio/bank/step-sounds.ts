import type { Random } from '../../core/random.js';
import { SURFACES } from '../../surfaces/names.js';
import type { Footwear } from '../../surfaces/wearer.js';
import { type Bank, SOUND_KINDS, type SoundKind } from './bank.js';
import type { ClipSource } from './clip-load.js';
import { type ClipStore, createClipStore } from './clip-store.js';
import { type Cue, type Cues, createCues, type DrawnSound, drawSound, surfaceOf } from './cues.js';
import { cuesFor, cuesNamed, lineageOf, type ParentOf } from './fallback.js';
import { loadOrder } from './load-order.js';

export interface StepSoundsOptions<Clip> extends ClipSource<Clip> {
  parentOf?: ParentOf;
  /** Default `Math.random`. */
  random?: Random;
}

/**
 * No promise here rejects: a clip that fails goes to `onError`. One that the network fails is tried again until it
 * arrives, and only `whenArrived` and `replace` wait for that.
 */
export interface StepSounds<Clip> {
  /** The bank in use, as it was given. */
  readonly bank: Bank;
  /**
   * The best sound that can play right now, at worst one of `standIn` (default any surface, the bank's
   * default first). If the bank has a better one, its clips jump the queue.
   */
  choose(
    surface: string,
    kind: SoundKind,
    standIn?: string,
    footwear?: Footwear,
  ): DrawnSound<Clip> | undefined;
  /** The cues that may sound a step, best first. */
  chainOf(surface: string, kind: SoundKind, footwear?: Footwear, standIn?: string): Iterable<Cue>;
  /** Asks for a step's clips, as `choose` does. Whether it can sound now with no stand-in. */
  prepare(surface: string, kind: SoundKind, footwear?: Footwear): boolean;
  /** Resolves when the best of a step's clips can play, or none ever will. */
  whenReady(surface: string, kind: SoundKind, footwear?: Footwear): Promise<unknown>;
  /** Whether a surface leads, by itself, its parents or a word, to one of the bank's or a built-in one. */
  knows(surface: string): boolean;
  /** Whether `name` is one of the bank's `sounds`, or a surface's kind such as `wood/impact`. */
  has(name: string): boolean;
  /** As `choose`, by name. Nothing stands in for one of the bank's `sounds`: see `whenPlayable`. */
  chooseNamed(name: string): DrawnSound<Clip> | undefined;
  /** Loads `name` ahead of the queue. True once it can play, with its layers; false if its clips failed. */
  whenPlayable(name: string): Promise<boolean>;
  /** As `whenPlayable`, but it waits out a cut in the network. */
  whenArrived(name: string): Promise<boolean>;
  /** Resolves once any step can sound, which takes one clip, or when its clips have failed. */
  whenAudible(): Promise<void>;
  /**
   * Loads these surfaces, ahead of those of earlier calls. With no argument it loads the whole bank,
   * its named sounds last.
   */
  preload(surfacesNearestFirst?: Iterable<string>): Promise<void>;
  /** Loads only the first `count` clips that `preload` would. */
  preloadFirst(surfacesNearestFirst: readonly string[], count: number): Promise<void>;
  /**
   * Changes to another checked bank as soon as that can sound a step; until then the old one plays.
   * Without a new `load`, clips are kept by path, so a retuned bank takes over within the call.
   * False if a later call overtook it, or if all its clips failed for good, which leaves the old bank in use.
   */
  replace(bank: Bank, load?: ClipSource<Clip>['load']): Promise<boolean>;
  /** Stops loading and releases every clip. */
  dispose(): void;
}

interface ActiveBank<Clip> {
  bank: Bank;
  cues: Cues;
  store: ClipStore<Clip>;
}

/** A bank in use: which clips have arrived, and which of them sound each step. */
export function createStepSounds<Clip>(bank: Bank, options: StepSoundsOptions<Clip>): StepSounds<Clip> {
  const { parentOf, random = Math.random } = options;
  let current: ActiveBank<Clip> = { bank, cues: createCues(bank, random), store: createClipStore(options) };
  /** The bank of the latest `replace`, which is `current` once it can sound. */
  let latest = current;
  let isDisposed = false;

  const isInUse = (open: ActiveBank<Clip>): boolean => !isDisposed && (open === current || open === latest);
  const canPlay = ({ store }: ActiveBank<Clip>, cue: Cue): boolean =>
    cue.main.variants.some((path) => store.clips.has(path));

  /** Every step, the default's first. A bank may hold only impacts. */
  function anyStep({ cues }: ActiveBank<Clip>): Cue[] {
    const steps = [...cuesFor(cues, cues.default, 'walk', parentOf)];
    return steps.length > 0 ? steps : [...cuesFor(cues, cues.default, 'impact', parentOf)];
  }

  /** Goes down `chain` until one main clip has arrived, and gives its cue. */
  async function loadFirst(open: ActiveBank<Clip>, chain: Iterable<Cue>): Promise<Cue | undefined> {
    const { store } = open;
    for (const cue of chain) {
      while (isInUse(open) && !canPlay(open, cue)) {
        const pending = cue.main.variants.filter((path) => !store.hasFailed(path));
        if (pending.length === 0) break;
        await Promise.race(store.request(pending, 'now'));
      }
      if (canPlay(open, cue)) return cue;
      // In a cut, going on down the chain would ask for the whole bank.
      if (cue.main.variants.some(store.isLate)) break;
    }
    return undefined;
  }

  /** As `loadFirst`, but it waits for clips that are late. */
  async function awaitFirst(open: ActiveBank<Clip>, chain: Cue[]): Promise<Cue | undefined> {
    for (;;) {
      const cue = await loadFirst(open, chain);
      const late = chain.flatMap(({ main }) => main.variants.filter(open.store.isLate));
      if (cue || late.length === 0 || !isInUse(open)) return cue;
      await Promise.race(open.store.request(late, 'now', 'settled'));
    }
  }

  /** Puts a cue's clips first in the queue. False if they have all failed, so that the next cue is needed. */
  function want(cue: Cue): boolean {
    const { store } = current;
    cue.isLoaded = cue.paths.every((path) => store.clips.has(path));
    if (!cue.paths.every(store.isSettled)) store.request(cue.paths, 'now');
    return !cue.main.variants.every(store.hasFailed);
  }

  function chooseFrom(chain: Iterable<Cue>): DrawnSound<Clip> | undefined {
    if (isDisposed) return undefined;
    let hasAsked = false;
    for (const cue of chain) {
      if (!hasAsked) hasAsked = want(cue);
      const drawn = drawSound(cue, current.store.clips, random);
      if (drawn) return drawn;
    }
    return undefined;
  }

  const chainOf: StepSounds<Clip>['chainOf'] = (surface, kind, footwear, standIn) =>
    cuesFor(current.cues, surface, kind, parentOf, standIn, footwear);

  /** A step's cue, if that takes no search and has all its clips. */
  function loadedCue(surface: string, kind: SoundKind): Cue | undefined {
    const own = current.cues.surfaces.get(surface);
    const cue = own?.kinds.get(kind);
    return cue?.isLoaded && !own?.hasFootwear ? cue : undefined;
  }

  function prepare(surface: string, kind: SoundKind, footwear?: Footwear): boolean {
    if (isDisposed || loadedCue(surface, kind)) return !isDisposed;
    for (const best of chainOf(surface, kind, footwear)) {
      if (!want(best)) continue;
      // For a surface that the bank cannot sound, the default is the right one, and no stand-in.
      const right = surfaceOf(best);
      // Another footwear's clips are stand-ins too.
      if (current.cues.surfaces.get(right)?.hasFootwear) return canPlay(current, best);
      return [...chainOf(right, kind, footwear, right)].some((cue) => canPlay(current, cue));
    }
    return false;
  }

  async function loadNamed(name: string, load: typeof awaitFirst): Promise<boolean> {
    const open = current;
    const cue = await load(open, [...(cuesNamed(open.cues, name, parentOf) ?? [])]);
    // A loop is drawn once, and would go without a late layer for as long as it played.
    if (cue?.layers.length && isInUse(open)) await Promise.all(open.store.request(cue.paths, 'now'));
    return open === current ? cue !== undefined : loadNamed(name, load);
  }

  /** Drops what neither the playing bank nor the coming one needs from the store of `old`. */
  function close(old: ActiveBank<Clip>): void {
    const users = [current, latest].filter((open) => isInUse(open) && open.store === old.store);
    const kept = users.flatMap(({ cues }) => [
      ...cues.sounds.values(),
      ...[...cues.surfaces.values()].flatMap(({ kinds }) => [...kinds.values()]),
    ]);
    old.store.keepOnly(new Set(kept.flatMap(({ paths }) => paths)));
  }

  return {
    get bank() {
      return current.bank;
    },
    choose(surface, kind, standIn, footwear) {
      const own = loadedCue(surface, kind);
      if (own && !isDisposed) return drawSound(own, current.store.clips, random);
      return chooseFrom(chainOf(surface, kind, footwear, standIn));
    },
    chainOf,
    prepare,
    whenReady: (surface, kind, footwear) => loadFirst(current, chainOf(surface, kind, footwear)),
    knows(surface) {
      const { cues } = latest;
      const isKnown = (name: string): boolean =>
        cues.surfaces.has(name) || (SURFACES as readonly string[]).includes(name);
      return isKnown(surface) || [...lineageOf(cues, surface, parentOf)].some(isKnown);
    },
    has: (name) => cuesNamed(current.cues, name) !== undefined,
    chooseNamed: (name) => chooseFrom(cuesNamed(current.cues, name, parentOf) ?? []),
    whenPlayable: (name) => loadNamed(name, loadFirst),
    whenArrived: (name) => loadNamed(name, awaitFirst),
    async whenAudible() {
      await loadFirst(current, anyStep(current));
    },
    async preload(surfacesNearestFirst) {
      if (isDisposed) return;
      const open = latest;
      const { cues, store } = open;
      const surfaces = [...(surfacesNearestFirst ?? [cues.default, ...cues.surfaces.keys()])];
      const sounds = surfacesNearestFirst ? [] : cues.sounds.values();
      await Promise.all(store.request(loadOrder(cues, surfaces, sounds, parentOf), 'later'));
      // Where every clip of a kind failed, its fallback is needed after all.
      const chains = surfaces.flatMap((name) =>
        SOUND_KINDS.map((kind) => cuesFor(cues, name, kind, parentOf)),
      );
      await Promise.all(chains.map((chain) => loadFirst(open, chain)));
    },
    async preloadFirst(surfaces, count) {
      if (isDisposed) return;
      const { cues, store } = latest;
      await Promise.all(store.request(loadOrder(cues, surfaces, [], parentOf).slice(0, count), 'later'));
    },
    async replace(bank, load) {
      const overtaken = latest;
      const store = load ? createClipStore({ ...options, load }) : latest.store;
      const next = { bank, cues: createCues(bank, random), store };
      latest = next;
      close(overtaken);
      const steps = anyStep(next);
      const cue = steps.find((cue) => canPlay(next, cue)) ?? (await awaitFirst(next, steps));
      if (latest !== next) return false;
      const [kept, dropped] = cue ? [next, current] : [current, next];
      current = latest = kept;
      close(dropped);
      return kept === next;
    },
    dispose() {
      isDisposed = true;
      close(current);
      close(latest);
    },
  };
}
