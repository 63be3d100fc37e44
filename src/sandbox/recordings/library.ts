import type { Listenable } from '../../library/entries/index.js';
import {
  type Bank,
  type BuiltInSurface,
  createEmitter,
  DEFAULT_SURFACE,
  encodeWav,
  KIND_DECIBELS,
  WALK_LOUDNESS,
} from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import { type ClipEdit, clipPath, importedClips, placeClips } from './place-clips.js';
import { readNames, type Slot, slotOf } from './read-names.js';
import { type RecordingTools, readRecording } from './read-recording.js';
import { keyOf, type RecordingStore, type StoredRecording } from './recording-store.js';
import { normalizeSteps } from './signal/normalize-steps.js';

/** A dropped file that holds steps. */
export interface Recording extends StoredRecording {
  slot?: Slot;
}

export interface LibraryOptions extends RecordingTools {
  /** Without it, unassigned recordings last as long as the page. */
  kept?: RecordingStore;
  shipped(): Bank;
  bank(): Bank;
  editBank(change: (bank: Bank) => void, newClips: Map<string, Uint8Array>): Promise<void>;
  /** The level's and the bank's own surfaces. */
  ownSurfaces(): string[];
  /** A surface, then its ancestors. */
  lineage(surface: string): readonly string[];
}

/** The recordings dropped since the page opened or left unassigned before, and where each went. */
export interface SoundLibrary
  extends Listenable<{ change: undefined; progress: { done: number; total: number } }> {
  readonly recordings: readonly Recording[];
  /** For each file of the latest drop that could not be used, its name and the cause. */
  readonly problems: readonly string[];
  readonly canUndo: boolean;
  add(files: MemoryFile[]): Promise<void>;
  /** Without a slot, takes them out of the bank. */
  assign(recordings: Recording[], slot?: Slot): Promise<void>;
  /** Takes them out of the bank, the list and stored work. */
  remove(recordings: Recording[]): Promise<void>;
  /** Takes every imported clip out of a surface, those of earlier visits too. */
  restore(surface: string): Promise<void>;
  undo(): Promise<void>;
  /** Follows a change made elsewhere, such as another bank being opened. */
  refresh(): Promise<void>;
}

type Moves = Map<Recording, Slot | undefined>;

export function createSoundLibrary(options: LibraryOptions): SoundLibrary {
  const events = createEmitter<{ change: undefined; progress: { done: number; total: number } }>();
  const recordings: Recording[] = [];
  const history: { moves: Moves; changes: ClipEdit; removed?: Recording[] }[] = [];
  let problems: string[] = [];
  let queue: Promise<unknown> = Promise.resolve();

  /** One change at a time, so that undo retraces them in order. */
  function enqueue(action: () => Promise<void>): Promise<void> {
    const done = queue.then(action).finally(() => {
      options.kept?.keep(recordings.filter(({ slot }) => !slot));
      events.emit('change', undefined);
    });
    queue = done.catch(() => {});
    return done;
  }

  function find(take: Pick<StoredRecording, 'hash' | 'path'>): Recording | undefined {
    return recordings.find((one) => keyOf(one) === keyOf(take));
  }

  /** Adds those that are not in the list yet. */
  function relist(takes: readonly StoredRecording[]): void {
    for (const take of takes.toSorted(byPath)) if (!find(take)) recordings.push(take);
  }

  /** Updates each recording's slot from the bank, which is the source of truth. */
  function followBank(): void {
    const sets = importedClips(options.bank());
    const held = new Set(sets.flatMap(({ paths }) => paths));
    for (const one of recordings) {
      const holds = (slot: Slot): boolean => pathsOf(one, slot).some((path) => held.has(path));
      if (one.slot && holds(one.slot)) continue;
      if (one.slot) history.length = 0;
      const set = sets.find(holds);
      one.slot = set && slotOf(set.surface, set.kind, set.footwear);
    }
  }

  async function remove(chosen: Recording[]): Promise<void> {
    const removed = recordings.filter((one) => chosen.includes(one));
    if (removed.length === 0) return;
    const before = history.length;
    await move(new Map(removed.map((one) => [one, undefined])));
    if (history.length === before)
      history.push({ moves: new Map(), changes: { add: [], remove: new Set() } });
    history[before].removed = removed;
    for (const one of removed) recordings.splice(recordings.indexOf(one), 1);
  }

  function loudnessOf({ surface, kind }: Slot): number {
    const builtIn = options.lineage(surface).find((name) => Object.hasOwn(WALK_LOUDNESS, name));
    return WALK_LOUDNESS[(builtIn ?? DEFAULT_SURFACE) as BuiltInSurface] + KIND_DECIBELS[kind];
  }

  async function apply(
    moves: Moves,
    changes: ClipEdit,
    clips = new Map<string, Uint8Array>(),
  ): Promise<void> {
    await options.editBank((bank) => placeClips(bank, options.shipped(), changes), clips);
    for (const [recording, slot] of moves) recording.slot = slot;
  }

  async function move(moves: Moves, alsoRemoved: string[] = []): Promise<void> {
    const moved = [...moves.keys()];
    const remove = new Set([
      ...alsoRemoved,
      ...moved.flatMap((one) => (one.slot ? pathsOf(one, one.slot) : [])),
    ]);
    const add: ClipEdit['add'] = [];
    const clips = new Map<string, Uint8Array>();
    const slots = new Map([...moves.values()].flatMap((slot) => (slot ? [[nameOf(slot), slot]] : [])));
    for (const [name, slot] of slots) {
      const set = moved.filter((one) => nameOf(moves.get(one)) === name);
      const steps = set.flatMap((one) => one.steps);
      const gains = normalizeSteps(steps, loudnessOf(slot));
      for (const [i, path] of set.flatMap((one) => pathsOf(one, slot)).entries()) {
        add.push({ ...slot, path });
        clips.set(path, encodeWav(steps[i].samples, gains[i]));
      }
    }
    if (add.length + remove.size === 0) return;
    const held = importedClips(options.bank()).flatMap(({ paths, ...slot }) =>
      paths.map((path) => ({ ...slot, path })),
    );
    const reverse = {
      moves: new Map(moved.map((one) => [one, one.slot])),
      changes: {
        add: held.filter(({ path }) => remove.has(path) || clips.has(path)),
        remove: new Set(clips.keys()),
      },
    };
    await apply(moves, { add, remove }, clips);
    history.push(reverse);
  }

  async function add(files: MemoryFile[]): Promise<void> {
    const sorted = files.toSorted(byPath);
    const slots = readNames(
      sorted.map(({ path }) => path),
      options.ownSurfaces(),
    );
    const moves: Moves = new Map();
    problems = [];
    // One by one: a decoded take is many times the size of its file.
    for (const [i, file] of sorted.entries()) {
      events.emit('progress', { done: i, total: files.length });
      try {
        const hash = hashOf(file.bytes);
        const known = find({ hash, path: file.path });
        const recording = known ?? { path: file.path, hash, ...(await readRecording(file, options)) };
        if (!known) recordings.push(recording);
        moves.set(recording, known?.slot ?? slots[i]);
      } catch (error) {
        problems.push((error as Error).message);
      }
    }
    await move(moves);
  }

  void enqueue(async () => {
    relist((await options.kept?.load()) ?? []);
    followBank();
  });

  return {
    on: events.on,
    recordings,
    get problems() {
      return problems;
    },
    get canUndo() {
      return history.length > 0;
    },
    add: (files) => enqueue(() => add(files)),
    assign: (chosen, slot) =>
      enqueue(() =>
        move(new Map(chosen.map((one) => [one, slot && slotOf(slot.surface, slot.kind, slot.footwear)]))),
      ),
    remove: (chosen) => enqueue(() => remove(chosen)),
    restore: (surface) =>
      enqueue(() =>
        move(
          new Map(recordings.filter(({ slot }) => slot?.surface === surface).map((one) => [one, undefined])),
          importedClips(options.bank()).flatMap((set) => (set.surface === surface ? set.paths : [])),
        ),
      ),
    refresh: () => enqueue(async () => followBank()),
    undo: () =>
      enqueue(async () => {
        const last = history.pop();
        relist(last?.removed ?? []);
        if (last) await apply(last.moves, last.changes);
      }),
  };
}

const byPath = (a: { path: string }, b: { path: string }): number =>
  a.path.localeCompare(b.path, 'en', { numeric: true });

const nameOf = (slot?: Slot): string => `${slot?.surface}/${slot?.kind}/${slot?.footwear}`;

const LONGEST_STEM = 40;

function pathsOf({ path, hash, steps }: Recording, slot: Slot): string[] {
  const stem = path.replace(/^.*[/\\]|\.\w+$/g, '').slice(0, LONGEST_STEM);
  return steps.map((_, i) => clipPath(slot, `${stem}-${hash}-${i + 1}`));
}

/** FNV-1a. */
function hashOf(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash >>> 0).toString(36);
}
