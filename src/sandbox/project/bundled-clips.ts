import { SURFACES } from '../../library/entries/internal.js';
import { clipPaths } from './bank-clips.js';
import type { BankOrigin } from './level-document.js';

/** As `npm run sounds` names its clips. Any other was added to the site's bank by hand. */
const GENERATED = new RegExp(`^(${SURFACES.join('|')})/[a-z]+-\\d\\d\\.mp3$`);

/**
 * Tells the site's synthesised clips from recordings. An exported level brings copies of them, which anyone may
 * have overwritten, so a copy counts only once its bytes have been compared. The first question starts that.
 *
 * @returns a test of the clip at `path` of `origin`, or of the `userBytes` in its place
 */
export function createBundledTest(
  shipped: BankOrigin,
): (path: string, origin: BankOrigin, userBytes?: Uint8Array) => boolean {
  const bundled = new Set(clipPaths(shipped.bank).filter((path) => GENERATED.test(path)));
  const results = new WeakMap<object, Map<string, boolean>>();
  let queue: Promise<unknown> = Promise.resolve();

  async function isCopy(path: string, origin: BankOrigin, userBytes?: Uint8Array): Promise<boolean> {
    const [ours, theirs] = await Promise.all([
      shipped.readClip(path, {}),
      userBytes ?? origin.readClip(path, {}),
    ]);
    return ours.length === theirs.length && ours.every((byte, i) => byte === theirs[i]);
  }

  return (path, origin, userBytes) => {
    if (!bundled.has(path)) return false;
    const owner = userBytes ?? origin;
    if (owner === shipped) return true;
    const known = results.get(owner) ?? new Map<string, boolean>();
    results.set(owner, known);
    if (!known.has(path)) {
      known.set(path, false);
      // A clip that cannot be read is named by the mixer.
      queue = queue.then(async () => known.set(path, await isCopy(path, origin, userBytes))).catch(() => {});
    }
    return known.get(path) === true;
  };
}
