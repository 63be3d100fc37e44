import { createQueue, SURFACES } from '../../../library/entries/internal.js';
import { isSameBytes, type ReadFile } from '../../files/file-set.js';
import type { BankOrigin } from '../level-document.js';
import { clipPaths } from './bank-clips.js';

/** As `npm run sounds` names its clips. Any other was added to the site's bank by hand. */
const GENERATED = new RegExp(`^(${SURFACES.join('|')})/[a-z]+-\\d\\d\\.mp3$`);

/**
 * Tells the site's synthesised clips from recordings. An exported level brings copies of them, which anyone may
 * have overwritten, so a copy counts only once its bytes have been compared. The first question starts that.
 *
 * @returns a test of the clip at `path` that `read` gives. Its `owner` is a bank, or the key of the user's blob
 */
export function createBundledTest(
  shipped: BankOrigin,
): (path: string, owner: BankOrigin | string, read: ReadFile) => boolean {
  const bundled = new Set(clipPaths(shipped.bank).filter((path) => GENERATED.test(path)));
  const ofOrigins = new WeakMap<BankOrigin, Map<string, boolean>>();
  const ofBlobs = new Map<string, boolean>();
  const enqueue = createQueue();

  async function isCopy(path: string, read: ReadFile): Promise<boolean> {
    const [ours, theirs] = await Promise.all([shipped.readClip(path, {}), read(path, {})]);
    return isSameBytes(ours, theirs);
  }

  function resultsOf(origin: BankOrigin): Map<string, boolean> {
    const results = ofOrigins.get(origin) ?? new Map<string, boolean>();
    ofOrigins.set(origin, results);
    return results;
  }

  return (path, owner, read) => {
    if (!bundled.has(path)) return false;
    if (owner === shipped) return true;
    const [known, key] = typeof owner === 'string' ? [ofBlobs, owner] : [resultsOf(owner), path];
    if (!known.has(key)) {
      known.set(key, false);
      // A clip that cannot be read is named by the mixer.
      enqueue(async () => known.set(key, await isCopy(path, read))).catch(() => {});
    }
    return known.get(key) === true;
  };
}
