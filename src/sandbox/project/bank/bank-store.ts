import { type Bank, clipUrl, FileError, readBank } from '../../../library/entries/internal.js';
import type { Bytes, ReadFile } from '../../files/file-set.js';
import type { Entry } from '../../storage/entry.js';
import type { Records } from '../../storage/records.js';
import type { BankOrigin } from '../level-document.js';
import { clipPaths } from './bank-clips.js';
import { bankEntry, type EditedBank } from './bank-entry.js';
import { createBundledTest } from './bundled-clips.js';
import { withoutRecordings } from './place-clips.js';

export type BankSnapshot = Omit<BankOrigin, 'key'>;

/** The bank in use, with the user's edits. Levels that bring no bank share the site's, and its edits. */
export interface BankStore extends Readonly<EditedBank> {
  /** The bank as it was read. */
  readonly origin: BankOrigin;
  /** The origin as it would be with no recordings. */
  readonly unrecorded: Bank;
  readonly entry: Entry<EditedBank>;
  readonly isEdited: boolean;
  /** Whether a path is known to mean one of the site's own clips, which the synthesiser made, or a copy. */
  isBundled(path: string): boolean;
  /** The bank and its clips as they are now, whatever is edited or opened later. */
  snapshot(): BankSnapshot;
  /** Changes to a level's own bank, or back to the site's. */
  use(origin?: BankOrigin): void;
}

interface OpenBank extends Pick<BankStore, 'origin' | 'unrecorded' | 'entry'> {
  /** The origin, or the site's bank for a clip that it lends. */
  ownerOf(path: string): BankOrigin;
}

export async function openBankStore(records: Records, bankUrl: URL, read: ReadFile): Promise<BankStore> {
  const shipped: BankOrigin = {
    key: bankUrl.href,
    bank: readBank(await read(bankUrl.href), bankUrl.href),
    readClip: (path, options) => read(clipUrl(path, bankUrl).href, options),
  };
  await records.ready;
  const isBundled = createBundledTest(shipped);
  const shippedPaths = new Set(clipPaths(shipped.bank));

  function open(origin: BankOrigin): OpenBank {
    const unrecorded = withoutRecordings(origin.bank, shipped.bank);
    const own = new Set(clipPaths(origin.bank));
    const ownerOf = (path: string): BankOrigin =>
      !own.has(path) && shippedPaths.has(path) ? shipped : origin;
    return { origin, unrecorded, entry: bankEntry(origin, unrecorded), ownerOf };
  }

  let current = open(shipped);
  const edited = (): EditedBank => records.get(current.entry);

  function snapshot(): BankSnapshot {
    const [{ bank, clips }, { ownerOf }] = [edited(), current];
    return {
      bank,
      async readClip(path, options) {
        const clip = clips.get(path);
        if (!clip) return ownerOf(path).readClip(path, options);
        const { value } = await records.blob(clip.blob).catch((error: Error) => {
          throw new FileError(path, error.message);
        });
        // A copy, because `decodeAudioData` detaches its input.
        return (value as Bytes).slice();
      },
    };
  }

  return {
    get origin() {
      return current.origin;
    },
    get unrecorded() {
      return current.unrecorded;
    },
    get entry() {
      return current.entry;
    },
    get bank() {
      return edited().bank;
    },
    get clips() {
      return edited().clips;
    },
    get isEdited() {
      return edited().bank !== current.origin.bank;
    },
    isBundled: (path) =>
      isBundled(path, edited().clips.get(path)?.blob ?? current.ownerOf(path), snapshot().readClip),
    snapshot,
    use(origin = shipped) {
      if (origin !== current.origin) current = open(origin);
    },
  };
}
