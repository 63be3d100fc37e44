import type { Listenable } from '../../library/entries/index.js';
import { type Bank, createEmitter } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import type { LevelFile } from '../level/format/schema.js';
import { newBlobKey } from '../storage/entry.js';
import type { History, StepOptions } from '../storage/history.js';
import type { Records } from '../storage/records.js';
import type { RecordEdit, Transaction } from '../storage/transaction.js';
import type { UserClip } from './bank/bank-entry.js';
import type { BankStore } from './bank/bank-store.js';
import { type BuildOptions, createLevelFollower, type LevelHost } from './level-follower.js';
import { applyChange, type Change } from './merge-patch.js';

export interface ProjectEvents {
  /** `level` or `bank` is another object: it was edited, here or in another tab, or has just loaded. */
  change: 'level' | 'bank';
  /** Sound files were dropped that no level or bank among them names. */
  sounds: MemoryFile[];
  /** The level could not be built as an undo or another tab left it. */
  error: unknown;
}

export interface NewClip extends Omit<UserClip, 'blob'> {
  bytes: Uint8Array;
}

/** One step of the history. Its parts are saved together or not at all. As a `RecordEdit`, each may run more than once. */
export interface Edit extends Omit<StepOptions, 'url'>, BuildOptions {
  level?: Change<LevelFile>;
  bank?: Change<Bank>;
  /** Sound files, by the paths that the changed bank gives them. */
  clips?: ReadonlyMap<string, NewClip>;
  /** Whether the user's earlier clips go, even those whose paths the changed bank names. */
  dropsClips?: boolean;
  records?: RecordEdit;
}

/** The user's work. Every edit is saved first, and then shown. */
export interface Project extends Listenable<ProjectEvents> {
  /** The current level's file as it is saved, once one has loaded. A bare glTF gets a level file that names it. */
  readonly level: LevelFile | undefined;
  /** Undefined until `banks` resolves. */
  readonly bank: Bank | undefined;
  readonly banks: Promise<BankStore>;
  /**
   * Surface rules apply within the call; any other edit to the level rebuilds it. A failure rejects, and changes nothing.
   *
   * @example
   * project.edit({ label: 'default surface', level: (file) => { file.defaultSurface = 'wood'; } });
   */
  edit(edit: Edit): Promise<void>;
  /** Starts a rebuild that is waiting for more edits, and resolves once the level is as it is saved. */
  built(): Promise<void>;
  isEdited(what: 'level' | 'bank'): boolean;
  /** Resolves once `bank` is that of the current level, or has failed to load. */
  settled(): Promise<void>;
  /** Hands recordings to whoever listens for `sounds`. */
  offerSounds(files: MemoryFile[]): void;
}

export function createProject(
  host: LevelHost,
  { records, history }: { records: Records; history: History },
  banks: Promise<BankStore>,
): Project {
  const events = createEmitter<ProjectEvents>();
  let bankStore: BankStore | undefined;
  let announced: unknown;

  function followBank(): void {
    bankStore?.use(host.current?.document.ownBank);
    if (bankStore?.bank === announced) return;
    announced = bankStore?.bank;
    events.emit('change', 'bank');
  }

  const settled = banks.then(
    (store) => {
      bankStore = store;
      followBank();
    },
    // Whoever awaits `banks` reports it.
    () => {},
  );
  host.on('enter', followBank);
  records.on('change', followBank);
  const follower = createLevelFollower(host, records, history);
  follower.on('change', () => events.emit('change', 'level'));
  follower.on('error', (error) => events.emit('error', error));
  host.on('enter', () => {
    const document = host.current?.document;
    if (!document?.hasLostFit) return;
    document.hasLostFit = false;
    const { scale, up } = document.file;
    save({ label: 'reset of size and axis', level: (file) => ({ ...file, scale, up }) });
  });

  function save({ label, group, ...edit }: Edit): Transaction | undefined {
    const [place, levelEntry, bankEntry] = [host.current, follower.entry, bankStore?.entry];
    if (edit.level && !levelEntry) throw new Error('There is no level to edit yet.');
    const blobs = new Map(edit.blobs);
    const added = [...(edit.clips ?? [])].map(([path, { bytes, ...source }]): [string, UserClip] => {
      const blob = newBlobKey();
      blobs.set(blob, bytes);
      return [path, { blob, ...source }];
    });
    const url = edit.level || (edit.bank && place?.document.ownBank) ? place?.url : undefined;
    return history.edit({ label, group, url, blobs }, (draft) => {
      if (edit.level && levelEntry) draft.set(levelEntry, applyChange(draft.get(levelEntry), edit.level));
      if (edit.bank && bankEntry) {
        const { bank, clips } = draft.get(bankEntry);
        const kept = edit.dropsClips ? [] : clips;
        draft.set(bankEntry, { bank: applyChange(bank, edit.bank), clips: new Map([...kept, ...added]) });
      }
      edit.records?.(draft);
    });
  }

  const project: Project = {
    on: events.on,
    banks,
    get level() {
      return follower.entry && records.get(follower.entry);
    },
    get bank() {
      return bankStore?.bank;
    },
    async edit(edit) {
      if (edit.bank && !bankStore) await Promise.all([banks, settled]);
      if (edit.level) await follower.build(() => save(edit), edit);
      else save(edit);
    },
    built: async () => host.current && follower.build(() => undefined),
    isEdited: (what) =>
      what === 'bank' ? (bankStore?.isEdited ?? false) : project.level !== host.current?.document.original,
    settled: () => settled,
    offerSounds: (files) => events.emit('sounds', files),
  };
  return project;
}
