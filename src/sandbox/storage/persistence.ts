import type { Records } from './records.js';

/** `navigator.storage`, which insecure pages and older browsers lack in whole or in part. */
type StorageApi = Partial<Pick<StorageManager, 'persist' | 'persisted'>> | undefined;

/**
 * Asks the browser for persistent storage, and reports whether there is saved work that it may evict. It asks at a
 * visit's first save and no sooner, since Firefox puts the question to the user.
 */
export async function watchPersistence(
  records: Pick<Records, 'on' | 'keys' | 'ready'>,
  manager: StorageApi,
  report: (atRisk: boolean) => void,
): Promise<void> {
  let granted = false;

  async function ask(question: 'persist' | 'persisted'): Promise<void> {
    try {
      if (await manager?.[question]?.()) granted = true;
    } catch {
      // If the query fails, the storage counts as not persistent.
    }
    report(!granted);
  }

  const stop = records.on('commit', async () => {
    if (records.keys().length === 0) return;
    stop();
    // The user may never answer.
    report(!granted);
    if (!granted) await ask('persist');
  });
  await records.ready;
  if (records.keys().length > 0) await ask('persisted');
}
