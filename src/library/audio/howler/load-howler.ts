import type { Howl, Howler } from 'howler';
import { importOnDemand } from '../../core/files/import-on-demand.js';
import { PATIENCE_MS, retries } from '../../core/files/retries.js';

export interface HowlerModule {
  Howl: typeof Howl;
  Howler: typeof Howler;
}

/** Howler is CommonJS. Bundlers give its exports as names or as the default, and a browser as globals. */
function exportsOf(loaded: { default?: unknown }): HowlerModule | undefined {
  const places = [loaded, loaded.default, globalThis] as (Partial<HowlerModule> | undefined)[];
  return places.find((place): place is HowlerModule => Boolean(place?.Howler && place.Howl));
}

/**
 * The app's own Howler, so that its mute and volume apply, or else the package's copy: an import map need not
 * name Howler. Importing it sets globals, so it waits until sound is wanted.
 */
export function loadHowler(): Promise<HowlerModule> {
  return retries.keepTrying(() => importOnDemand(importHowler), { limitMs: PATIENCE_MS });
}

async function importHowler(): Promise<HowlerModule> {
  const loaded = await import('howler').catch(() => ({}));
  return exportsOf(loaded) ?? (await import('./howler-copy.js'));
}
