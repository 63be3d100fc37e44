import { checkBank, clipUrl, readBank } from '../audio/bank.js';
import { clipPaths } from '../audio/bank-clips.js';
import type { Bank } from '../audio/bank-schema.js';
import type { Bytes } from '../files/file-set.js';
import type { Read } from './level-document.js';
import { applyChange, type Change, diff, isEmpty } from './patch.js';
import type { Shelf } from './shelf.js';

export type Clips = ReadonlyMap<string, Uint8Array>;

/** The bank in use: the site's own, or what the user has made of it. One bank serves every level. */
export interface BankStore {
  readonly bank: Bank;
  readonly shipped: Bank;
  /** The user's clips by their path in the bank. Any other path is one of the site's. */
  readonly clips: Clips;
  readClip: Read;
  /** Throws a `FileError`, and changes nothing, if the result is no valid bank. */
  edit(change: Change<Bank>, newClips?: Clips): void;
}

export async function openBankStore(shelf: Shelf, bankUrl: URL, read: Read): Promise<BankStore> {
  const [shipped, saved] = await Promise.all([
    read(bankUrl.href).then((bytes) => readBank(bytes, bankUrl.href)),
    shelf.get('bank', checkSaved),
  ]);
  let { bank, clips } = saved ?? { bank: shipped, clips: new Map() as Clips };
  let isSaving = false;

  /** One write at a time: a slider makes edits faster than a disk takes megabytes of clips. */
  async function save(): Promise<void> {
    if (isSaving) return;
    isSaving = true;
    for (let written: Bank | undefined; written !== bank; ) {
      written = bank;
      // Unused clips stay in memory, for an undo.
      const paths = new Set(clipPaths(bank));
      const used = new Map([...clips].filter(([path]) => paths.has(path)));
      const isShipped = used.size === 0 && isEmpty(diff(shipped, bank));
      await shelf.put('bank', isShipped ? undefined : { bank, clips: used });
    }
    isSaving = false;
  }

  return {
    shipped,
    get bank() {
      return bank;
    },
    get clips() {
      return clips;
    },
    readClip: async (path, options) =>
      (clips.get(path) as Bytes | undefined)?.slice() ?? read(clipUrl(path, bankUrl).href, options),
    edit(change, newClips) {
      bank = checkBank(applyChange(bank, change), 'The edited bank');
      if (newClips) clips = new Map([...clips, ...newClips]);
      void save();
    },
  };
}

function checkSaved(value: unknown): { bank: Bank; clips: Clips } {
  const { bank, clips } = value as { bank: unknown; clips: unknown };
  if (!(clips instanceof Map) || ![...clips.values()].every((bytes) => bytes instanceof Uint8Array)) {
    throw new Error('Its clips are damaged.');
  }
  return { bank: checkBank(bank), clips };
}
