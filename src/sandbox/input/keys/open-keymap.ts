import { type GetStorage, readStored, store } from '../../settings/store.js';
import { createKeymap, type Keymap } from './keymap.js';

/** Only Chromium has it, and it refuses within a frame. */
type WithLayout = Navigator & { keyboard?: { getLayoutMap?(): Promise<ReadonlyMap<string, string>> } };

/** The player's keys, kept among the settings and named by their own keyboard's layout where it is known. */
export function openKeymap(getStorage: GetStorage): Keymap {
  const keymap = createKeymap(readStored(getStorage).keys, (keys) => store(getStorage, 'keys', keys));
  (navigator as WithLayout).keyboard?.getLayoutMap?.().then(keymap.setLayout, () => {});
  return keymap;
}
