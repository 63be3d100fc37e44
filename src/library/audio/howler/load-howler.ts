import type { Howl, Howler } from 'howler';
import { importOnDemand } from '../../core/files/import-on-demand.js';
import { PATIENCE_MS, retries } from '../../core/files/retries.js';
import { keepingGlobals } from './howler-globals.js';

export interface HowlerModule {
  Howl: typeof Howl;
  Howler: typeof Howler;
}

/** The Howler that the page has only because we imported it. */
let imported: unknown;
let importing: Promise<HowlerModule> | undefined;

/** Not Howler 1, whose Howls have no `state`, nor one that the app has kept from Web Audio. */
function isUsable(place: unknown): place is HowlerModule {
  const { Howl, Howler } = (place ?? {}) as Partial<HowlerModule>;
  return Boolean(Howler?.usingWebAudio && Howl?.prototype?.state);
}

/** Copied out, because a Howler that loads later overwrites the globals. */
function findHowler(...places: unknown[]): HowlerModule | undefined {
  const found = places.find(isUsable);
  return found && { Howl: found.Howl, Howler: found.Howler };
}

/**
 * The app's own Howler of any release 2, so that its mute and volume apply, or else the package's: an import map need
 * not name Howler. Importing it sets globals, so it waits until sound is wanted.
 */
export async function loadHowler(): Promise<HowlerModule & { isImported: boolean }> {
  const found =
    findHowler(globalThis) ??
    (await retries.keepTrying(() => importOnDemand(importOnce), { limitMs: PATIENCE_MS }));
  return { ...found, isImported: found.Howler === imported };
}

function importOnce(): Promise<HowlerModule> {
  importing ??= importHowler().finally(() => {
    importing = undefined;
  });
  return importing;
}

async function importCopy(): Promise<HowlerModule> {
  const { requireHowler } = await import('./howler-copy.js');
  return requireHowler();
}

async function importHowler(): Promise<HowlerModule> {
  // Howler is CommonJS. Bundlers give its exports as names or as the default, and a browser only as globals.
  const loaded: { default?: unknown } = await keepingGlobals(() => import('howler')).catch(() => ({}));
  const ours = findHowler(loaded, loaded.default);
  const onPage = findHowler(globalThis);
  if (onPage && ours && onPage.Howler !== ours.Howler) return onPage;
  const found = onPage ?? ours ?? (await keepingGlobals(importCopy));
  imported = found.Howler;
  return { Howl: found.Howl, Howler: found.Howler };
}
