import type { Listenable } from '../../library/entries/index.js';
import { count, createEmitter, createQueue, loudnessOf } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import type { BankStore } from '../project/bank/bank-store.js';
import { isSameSlot, type Slot, slotOf } from '../project/bank/slot.js';
import type { Project } from '../project/project.js';
import { WAITING_PREFIX, waitingEntry } from '../project/waiting-recordings.js';
import type { Records } from '../storage/records.js';
import type { Unsaved } from '../storage/unsaved.js';
import { type Move, moveRecordings } from './move-recordings.js';
import { readNames } from './read-names.js';
import { type RecordingTools, readRecording } from './read-recording.js';
import {
  createEarlierFinder,
  fromWaiting,
  hashOf,
  nameOf,
  type Recording,
  recordingsIn,
  stemOf,
} from './recording.js';
import type { RecordedStep } from './signal/cut-steps.js';

export interface LibraryOptions extends RecordingTools {
  project: Pick<Project, 'on' | 'edit'>;
  store: BankStore;
  records: Records;
  unsaved: Unsaved;
  /** The level's and the bank's own surfaces. */
  ownSurfaces(): string[];
  /** A surface, then its ancestors. */
  lineage(surface: string): readonly string[];
}

type LibraryEvents = { change: undefined; progress: { done: number; total: number } };

/** The recordings in the bank, and those still to be assigned. Each change is one step of the history. */
export interface SoundLibrary extends Listenable<LibraryEvents> {
  readonly recordings: readonly Recording[];
  /** For each file of the latest drop that could not be used, its name and the cause. */
  readonly problems: readonly string[];
  /** How many files of the latest drop took the place of an earlier version. */
  readonly replaced: number;
  stepsOf(recording: Recording): Promise<RecordedStep[]>;
  add(files: MemoryFile[]): Promise<void>;
  /** Without a slot, takes them out of the bank. */
  assign(recordings: Recording[], slot?: Slot): Promise<void>;
  /** Takes them out of the bank and the list. */
  remove(recordings: Recording[]): Promise<void>;
}

const byName = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

const describe = (names: string[]): string =>
  names.length === 1 ? names[0] : count(names.length, 'recording');

export function createSoundLibrary(options: LibraryOptions): SoundLibrary {
  const { project, store, records, unsaved } = options;
  const events = createEmitter<LibraryEvents>();
  const enqueue = createQueue();
  let listed = '';

  /** One change at a time, since each starts from what the last one left. */
  function change(action: () => Promise<void>): Promise<void> {
    const done = enqueue(action).finally(() => events.emit('change', undefined));
    return unsaved.track('your recordings', done);
  }

  function follow(): void {
    const waiting = records.keys(WAITING_PREFIX).flatMap((id) => records.get(waitingEntry(id)) ?? []);
    const all = [...waiting.map(fromWaiting), ...recordingsIn(store)];
    const now = JSON.stringify([all, options.ownSurfaces()]);
    if (now === listed) return;
    listed = now;
    library.replaced = 0;
    library.recordings = all.sort((a, b) => byName(nameOf(a), nameOf(b)));
    events.emit('change', undefined);
  }

  async function stepsOf({ steps, clips }: Recording): Promise<RecordedStep[]> {
    if (steps) return (await records.blob(steps)).value as RecordedStep[];
    const { readClip } = store.snapshot();
    const decoded = await Promise.all(clips.map(async (clip) => options.decode(await readClip(clip))));
    return decoded.map(([samples]) => ({ samples, loudness: loudnessOf(samples) }));
  }

  async function apply(label: string, removed: Recording[], moves: Move[]): Promise<void> {
    await project.edit({
      label,
      ...moveRecordings(removed, moves, { ...options, unrecorded: store.unrecorded }),
    });
  }

  async function assign(chosen: Recording[], wanted?: Slot): Promise<void> {
    const slot = wanted && slotOf(wanted.surface, wanted.kind, wanted.footwear);
    const moved = chosen.filter((one) => !isSameSlot(one.slot, slot));
    const moves = await Promise.all(
      moved.map(async (recording) => ({ recording, slot, steps: await stepsOf(recording) })),
    );
    await apply(`${describe(moved.map(nameOf))} to ${slot?.surface ?? 'unassigned'}`, moved, moves);
  }

  async function add(files: MemoryFile[]): Promise<void> {
    const sorted = files.toSorted((a, b) => byName(a.path, b.path));
    const paths = sorted.map(({ path }) => path);
    const slots = readNames(paths, options.ownSurfaces());
    const read: Move[] = [];
    Object.assign(library, { problems: [], replaced: 0 });
    // One by one: a decoded take is many times the size of its file.
    for (const [i, file] of sorted.entries()) {
      events.emit('progress', { done: i, total: files.length });
      try {
        const { path } = file;
        const { steps, remark } = await readRecording(file, options);
        const source = { path, stem: stemOf(path), hash: hashOf(file.bytes), remark };
        read.push({
          recording: { ...source, id: path, stepCount: steps.length, clips: [] },
          slot: slots[i],
          steps,
        });
      } catch (error) {
        library.problems.push((error as Error).message);
      }
    }

    const removed: Recording[] = [];
    const findEarlier = createEarlierFinder(library.recordings);
    let replaced = 0;
    const moves = read.flatMap((move): Move[] => {
      const { recording } = move;
      const earlier = findEarlier(nameOf(recording), move.slot);
      const slot = earlier?.slot ?? move.slot;
      if (!earlier) return [move];
      const isSame = earlier.hash === recording.hash;
      if (isSame && earlier.stepCount === recording.stepCount && isSameSlot(earlier.slot, slot)) return [];
      if (!isSame) replaced++;
      removed.push(earlier);
      return [{ ...move, slot }];
    });
    await apply(`drop of ${describe(moves.map(({ recording }) => nameOf(recording)))}`, removed, moves);
    library.replaced = replaced;
  }

  const library = {
    on: events.on,
    recordings: [] as Recording[],
    problems: [] as string[],
    replaced: 0,
    stepsOf,
    add: (files: MemoryFile[]) => change(() => add(files)),
    assign: (chosen: Recording[], slot?: Slot) => change(() => assign(chosen, slot)),
    remove: (chosen: Recording[]) =>
      change(() => apply(`removal of ${describe(chosen.map(nameOf))}`, chosen, [])),
  };
  records.on('change', follow);
  project.on('change', follow);
  follow();
  return library;
}
