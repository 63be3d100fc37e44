import type { Howl, Howler } from 'howler';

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
export async function loadHowler(): Promise<HowlerModule> {
  const loaded = await import('howler').catch(() => ({}));
  return exportsOf(loaded) ?? (await import('./howler-copy.js'));
}
