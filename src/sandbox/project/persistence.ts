import type { SafeStorage } from './safe-storage.js';

/** `navigator.storage`, which insecure pages and older browsers lack in whole or in part. */
type Manager = Partial<Pick<StorageManager, 'persist' | 'persisted'>> | undefined;

/**
 * Asks the browser to keep saved work for good, and reports whether there is work that it may discard.
 * It asks at a visit's first save and no sooner, since Firefox puts the question to the user.
 */
export async function watchPersistence(
  storage: Pick<SafeStorage, 'on' | 'keys'>,
  manager: Manager,
  report: (atRisk: boolean) => void,
): Promise<void> {
  let granted = false;

  async function ask(question: 'persist' | 'persisted'): Promise<void> {
    try {
      if (await manager?.[question]?.()) granted = true;
    } catch {
      // A browser that will not say has promised nothing.
    }
    report(!granted);
  }

  const stop = storage.on('save', async () => {
    stop();
    // The user may never answer.
    report(!granted);
    if (!granted) await ask('persist');
  });
  if ((await storage.keys()).length > 0) await ask('persisted');
}
