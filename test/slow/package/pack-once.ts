import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject, vi } from 'vitest';
import { ROUTES } from '../../browser/support/install.js';

export const INSTALL_MS = 600_000;

/** The path of the package's tarball. The first test file to ask builds it, and the others wait for that. */
export async function packOnce(): Promise<string> {
  const folder = join(inject('host').scratch, 'packed');
  const [draft, outcome] = [join(folder, 'draft.json'), join(folder, 'outcome.json')];
  // This gives a path only to the caller that made the folder.
  if (mkdirSync(folder, { recursive: true })) {
    const packed = await ROUTES['npm pack'](join(folder, 'source')).then(
      (tarball) => ({ tarball }),
      (error) => ({ error: String(error) }),
    );
    writeFileSync(draft, JSON.stringify(packed));
    renameSync(draft, outcome);
  }
  await vi.waitUntil(() => existsSync(outcome), { timeout: INSTALL_MS, interval: 250 });
  const { tarball, error } = JSON.parse(readFileSync(outcome, 'utf8'));
  if (error) throw new Error(error);
  return tarball;
}
