import { decodePath } from '../files/file-set.js';
import type { Deps } from '../shell/context.js';

/** Under `npm start`, saving the level file or its model rebuilds the level around the player. */
export function wireHotReload({ places, notices }: Deps<'places' | 'notices'>): void {
  import.meta.hot?.on('footfall:saved', (path: string) => {
    // The first level failed to load, and this may be the correction.
    if (!places.current) return location.reload();
    const { address, file, files } = places.current.document;
    const isSaved = (name = address): boolean => decodePath(new URL(name, address).pathname) === path;
    if (files || !(isSaved() || isSaved(file.model))) return;
    notices.clear();
    places.reload().catch(notices.error);
  });
}
