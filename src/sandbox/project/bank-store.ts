import { type Bank, checkBank, clipUrl, readBank } from '../../library/entries/internal.js';
import type { Bytes, ReadFile } from '../files/file-set.js';
import { clipPaths } from './bank-clips.js';
import { createBundledTest } from './bundled-clips.js';
import type { BankOrigin } from './level-document.js';
import { applyChange, applyPatch, type Change, diff, isEmpty } from './merge-patch.js';
import type { SafeStorage } from './safe-storage.js';

export type ClipBytes = ReadonlyMap<string, Uint8Array>;

export type BankSnapshot = Omit<BankOrigin, 'key'>;

/** The bank in use, with the user's edits. Levels that bring no bank share the site's, and its edits. */
export interface BankStore {
  readonly bank: Bank;
  /** The bank as it was read. */
  readonly origin: BankOrigin;
  /** The user's clips by their path in the bank. Any other path is one of the origin's. */
  readonly clips: ClipBytes;
  readonly isEdited: boolean;
  /** Whether a path is known to mean one of the site's own clips, which the synthesiser made, or a copy. */
  isBundled(path: string): boolean;
  /** Throws a `FileError`, and changes nothing, if the result is no valid bank. */
  edit(change: Change<Bank>, newClips?: ClipBytes): void;
  /** Puts a checked bank, or else the origin, in place of all edits. Gives the function that undoes it. */
  replace(bank?: Bank, clips?: ClipBytes): () => void;
  /** The bank and its clips as they are now, whatever is edited or opened later. */
  snapshot(): BankSnapshot;
  /** Changes to a level's own bank, or back to the site's. False if that one was in use already. */
  use(origin?: BankOrigin): Promise<boolean>;
}

interface BankState {
  origin: BankOrigin;
  bank: Bank;
  clips: ClipBytes;
}

export async function openBankStore(storage: SafeStorage, bankUrl: URL, read: ReadFile): Promise<BankStore> {
  const shipped: BankOrigin = {
    key: bankUrl.href,
    bank: readBank(await read(bankUrl.href), bankUrl.href),
    readClip: (path, options) => read(clipUrl(path, bankUrl).href, options),
  };
  const restore = async (origin: BankOrigin): Promise<BankState> =>
    (await storage.get(`bank ${origin.key}`, (saved) => checkSaved(saved, origin))) ?? {
      origin,
      bank: origin.bank,
      clips: new Map(),
    };
  const isBundled = createBundledTest(shipped);
  let state = await restore(shipped);
  let wanted = shipped;

  function set(next: BankState): void {
    if (next.origin.key === state.origin.key) state = next;
    const { origin, bank } = next;
    const clips = usedClips(next);
    void storage.put(`bank ${origin.key}`, isEdited(next) ? { base: origin.bank, bank, clips } : undefined);
  }

  return {
    get origin() {
      return state.origin;
    },
    get bank() {
      return state.bank;
    },
    get clips() {
      return state.clips;
    },
    get isEdited() {
      return isEdited(state);
    },
    isBundled: (path) => isBundled(path, state.origin, state.clips.get(path)),
    edit(change, newClips = new Map()) {
      const bank = checkBank(applyChange(state.bank, change), 'The edited bank');
      // Unused clips stay in memory, for an undo.
      set({ origin: state.origin, bank, clips: new Map([...state.clips, ...newClips]) });
    },
    snapshot: () => ({ bank: state.bank, readClip: readerOf(state) }),
    replace(bank = state.origin.bank, clips = new Map()) {
      const before = state;
      set({ origin: state.origin, bank, clips });
      return () => set(before);
    },
    async use(origin = shipped) {
      wanted = origin;
      if (origin === state.origin) return false;
      const next = await restore(origin);
      if (wanted === origin) state = next;
      return wanted === origin;
    },
  };
}

/** Gives copies, because `decodeAudioData` detaches its input. */
function readerOf({ origin, clips }: BankState): ReadFile {
  return async (path, options) =>
    (clips.get(path) as Bytes | undefined)?.slice() ?? origin.readClip(path, options);
}

function usedClips({ bank, clips }: BankState): ClipBytes {
  const paths = new Set(clipPaths(bank));
  return new Map([...clips].filter(([path]) => paths.has(path)));
}

function isEdited(state: BankState): boolean {
  return !isEmpty(diff(state.origin.bank, state.bank)) || usedClips(state).size > 0;
}

function checkSaved(saved: unknown, origin: BankOrigin): BankState {
  const { base, bank, clips } = saved as { base: Bank; bank: Bank; clips: unknown };
  if (!(clips instanceof Map) || ![...clips.values()].every((bytes) => bytes instanceof Uint8Array)) {
    throw new Error('Its clips are damaged.');
  }
  // Where the bank beneath has changed since, only what the user changed is carried over.
  const edited = isEmpty(diff(base, origin.bank)) ? bank : applyPatch(origin.bank, diff(base, bank));
  return { origin, bank: checkBank(edited), clips };
}
